import static org.junit.jupiter.api.Assertions.*;

import com.aliyuncs.AcsRequest;
import com.aliyuncs.AcsResponse;
import com.aliyuncs.DefaultAcsClient;
import com.aliyuncs.auth.SignatureVersion;
import com.aliyuncs.cdn.model.v20180510.*;
import com.aliyuncs.exceptions.ClientException;
import com.aliyuncs.http.FormatType;
import com.aliyuncs.profile.DefaultProfile;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** aliyun-java-sdk-core, with aliyun-java-sdk-cdn */
class AlibabaClassicTest extends SandboxedTest {
  static <T extends AcsResponse> T call(Key key, AcsRequest<T> request) throws Exception {
    var client = new DefaultAcsClient(DefaultProfile.getProfile("cn-hangzhou", key.id(), key.secret()));
    request.setSysEndpoint(HOST);
    try {
      return client.getAcsResponse(request);
    } finally {
      client.shutdown();
    }
  }

  static String status(Key key, String name) throws Exception {
    var request = new DescribeCdnDomainDetailRequest();
    request.setDomainName(name);
    return call(key, request).getGetDomainDetailModel().getDomainStatus();
  }

  static void stop(Key key, String name) throws Exception {
    var request = new StopCdnDomainRequest();
    request.setDomainName(name);
    call(key, request);
  }

  static ClientException assertRefused(String code, Executable call) {
    var error = assertThrows(ClientException.class, call);
    assertEquals(code, error.getErrCode());
    assertFalse(error.getRequestId().isEmpty());
    return error;
  }

  @Test
  void domainLife() throws Exception {
    var root = key("alibaba-root");
    var add = new AddCdnDomainRequest();
    add.setDomainName(NEW);
    add.setCdnType("web");
    add.setSources(SOURCES);
    call(root, add);
    assertEquals("online", status(root, NEW));
    stop(root, NEW);
    assertEquals("offline", status(root, NEW));
    var delete = new DeleteCdnDomainRequest();
    delete.setDomainName(NEW);
    call(root, delete);
    assertRefused("InvalidDomain.NotFound", () -> status(root, NEW));
  }

  @ParameterizedTest
  @CsvSource({"V1, JSON", "V1, XML", "V3, JSON"})
  void awkwardPurge(SignatureVersion signature, FormatType format) throws Exception {
    var purge = new RefreshObjectCachesRequest();
    purge.setObjectPath(AWKWARD);
    var search = new DescribeRefreshTasksRequest();
    search.setObjectPath(AWKWARD);
    for (var request : List.of(purge, search)) {
      request.setSysSignatureVersion(signature);
      request.setSysAcceptFormat(format);
    }
    var id = call(key("alibaba-root"), purge).getRefreshTaskId();
    var task = call(key("alibaba-root"), search).getTasks().get(0);
    assertEquals(List.of(id, AWKWARD, "Complete"), List.of(task.getTaskId(), task.getObjectPath(), task.getStatus()));
  }

  @Test
  void statistics() throws Exception {
    var request = new DescribeDomainTrafficDataRequest();
    request.setDomainName(SEEDED);
    request.setInterval("3600");
    request.setStartTime(DAY + "T00:00:00Z");
    request.setEndTime(DAY.plusDays(1) + "T00:00:00Z");
    var points = call(key("alibaba-root"), request).getTrafficDataPerInterval();
    assertEquals(24, points.size());
    assertTrue(points.stream().mapToDouble(point -> Double.parseDouble(point.getValue())).sum() > 0);
  }

  @Test
  void wrongSecret() {
    var purge = new RefreshObjectCachesRequest();
    purge.setObjectPath(AWKWARD);
    // The SDK gives this code only if the string to sign in the server's message is the same as its own.
    assertRefused("SDK.InvalidAccessKeySecret", () -> call(key("alibaba-root").withWrongSecret(), purge));
  }

  @Test
  void denial() throws Exception {
    var error = assertRefused("Forbidden.RAM", () -> stop(key("alibaba-nobody"), SEEDED));
    assertEquals("cdn:StopCdnDomain", error.getAccessDeniedDetail().get("AuthAction"));
    assertEquals("online", status(key("alibaba-root"), SEEDED));
  }
}
