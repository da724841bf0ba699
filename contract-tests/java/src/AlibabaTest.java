import static org.junit.jupiter.api.Assertions.*;

import com.aliyun.cdn20180510.Client;
import com.aliyun.cdn20180510.models.*;
import com.aliyun.tea.TeaException;
import com.aliyun.teaopenapi.models.Config;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** com.aliyun:cdn20180510 */
class AlibabaTest extends SandboxedTest {
  static Config config(Key key) {
    return new Config().setAccessKeyId(key.id()).setAccessKeySecret(key.secret()).setEndpoint(HOST).setProtocol("http");
  }

  static String status(Client client, String name) throws Exception {
    var reply = client.describeCdnDomainDetail(new DescribeCdnDomainDetailRequest().setDomainName(name));
    return reply.body.getDomainDetailModel.domainStatus;
  }

  static TeaException assertRefused(int status, String code, Executable call) {
    var error = assertThrows(TeaException.class, call);
    assertEquals(List.of(status, code), List.of(error.getStatusCode(), error.getCode()));
    return error;
  }

  @Test
  void domainLife() throws Exception {
    var client = new Client(config(key("alibaba-root")));
    client.addCdnDomain(new AddCdnDomainRequest().setDomainName(NEW).setCdnType("web").setSources(SOURCES));
    assertEquals("online", status(client, NEW));
    client.stopCdnDomain(new StopCdnDomainRequest().setDomainName(NEW));
    assertEquals("offline", status(client, NEW));
    client.deleteCdnDomain(new DeleteCdnDomainRequest().setDomainName(NEW));
    assertRefused(404, "InvalidDomain.NotFound", () -> status(client, NEW));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ACS3-HMAC-SHA256", "v2"})
  void awkwardPurge(String algorithm) throws Exception {
    var client = new Client(config(key("alibaba-root")).setSignatureAlgorithm(algorithm));
    var purge = client.refreshObjectCaches(new RefreshObjectCachesRequest().setObjectPath(AWKWARD)).body;
    var tasks = client.describeRefreshTasks(new DescribeRefreshTasksRequest().setObjectPath(AWKWARD)).body.tasks;
    var task = tasks.CDNTask.get(0);
    assertEquals(List.of(purge.refreshTaskId, AWKWARD, "Complete"), List.of(task.taskId, task.objectPath, task.status));
  }

  @Test
  void statistics() throws Exception {
    var request = new DescribeDomainTrafficDataRequest().setDomainName(SEEDED).setInterval("3600");
    request.setStartTime(DAY + "T00:00:00Z").setEndTime(DAY.plusDays(1) + "T00:00:00Z");
    var reply = new Client(config(key("alibaba-root"))).describeDomainTrafficData(request);
    var points = reply.body.trafficDataPerInterval.dataModule;
    assertEquals(24, points.size());
    assertTrue(points.stream().mapToDouble(point -> Double.parseDouble(point.value)).sum() > 0);
  }

  @Test
  void wrongSecret() throws Exception {
    var client = new Client(config(key("alibaba-root").withWrongSecret()));
    assertRefused(400, "SignatureDoesNotMatch", () -> status(client, SEEDED));
  }

  @Test
  void denial() throws Exception {
    var client = new Client(config(key("alibaba-nobody")));
    var stop = new StopCdnDomainRequest().setDomainName(SEEDED);
    var error = assertRefused(403, "Forbidden.RAM", () -> client.stopCdnDomain(stop));
    assertEquals("cdn:StopCdnDomain", error.getAccessDeniedDetail().get("AuthAction"));
    assertEquals("online", status(new Client(config(key("alibaba-root"))), SEEDED));
  }
}
