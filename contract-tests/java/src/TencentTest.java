import static org.junit.jupiter.api.Assertions.*;

import com.tencentcloudapi.cdn.v20180606.CdnClient;
import com.tencentcloudapi.cdn.v20180606.models.*;
import com.tencentcloudapi.common.Credential;
import com.tencentcloudapi.common.exception.TencentCloudSDKException;
import com.tencentcloudapi.common.profile.ClientProfile;
import java.io.FileInputStream;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** tencentcloud-sdk-java-cdn */
class TencentTest extends SandboxedTest {
  static CdnClient connect(Key key) {
    return connect(key, new ClientProfile());
  }

  static CdnClient connect(Key key, ClientProfile profile) {
    profile.getHttpProfile().setEndpoint(HOST);
    profile.getHttpProfile().setProtocol("http://");
    return new CdnClient(new Credential(key.id(), key.secret()), "", profile);
  }

  static List<String> statuses(CdnClient client, String name) throws Exception {
    var domains = client.DescribeDomainsConfig(new DescribeDomainsConfigRequest()).getDomains();
    return Arrays.stream(domains).filter(each -> each.getDomain().equals(name)).map(DetailDomain::getStatus).toList();
  }

  static void stop(CdnClient client, String name) throws Exception {
    var request = new StopCdnDomainRequest();
    request.setDomain(name);
    client.StopCdnDomain(request);
  }

  static void assertRefused(String code, Executable call) {
    var error = assertThrows(TencentCloudSDKException.class, call);
    assertEquals(code, error.getErrorCode());
    assertFalse(error.getRequestId().isEmpty());
  }

  @Test
  void domainLife() throws Exception {
    var client = connect(key("tencent-root"));
    var origin = new Origin();
    origin.setOrigins(new String[] {ORIGIN});
    origin.setOriginType("ip");
    var add = new AddCdnDomainRequest();
    add.setDomain(NEW);
    add.setServiceType("web");
    add.setOrigin(origin);
    client.AddCdnDomain(add);
    assertEquals(List.of("online"), statuses(client, NEW));
    stop(client, NEW);
    assertEquals(List.of("offline"), statuses(client, NEW));
    var delete = new DeleteCdnDomainRequest();
    delete.setDomain(NEW);
    client.DeleteCdnDomain(delete);
    assertRefused("ResourceNotFound.CdnHostNotExists", () -> stop(client, NEW));
  }

  @ParameterizedTest
  @CsvSource({
    "TC3-HMAC-SHA256, POST, false",
    "TC3-HMAC-SHA256, POST, true",
    "TC3-HMAC-SHA256, GET, false",
    "HmacSHA256, POST, false",
    "HmacSHA1, GET, false"
  })
  void awkwardPurge(String sign, String method, boolean unsignedPayload) throws Exception {
    var profile = new ClientProfile(sign);
    profile.getHttpProfile().setReqMethod(method);
    profile.setUnsignedPayload(unsignedPayload);
    var client = connect(key("tencent-root"), profile);
    var purge = new PurgeUrlsCacheRequest();
    purge.setUrls(new String[] {AWKWARD});
    var search = new DescribePurgeTasksRequest();
    search.setTaskId(client.PurgeUrlsCache(purge).getTaskId());
    var log = client.DescribePurgeTasks(search).getPurgeLogs()[0];
    assertEquals(List.of(AWKWARD, "done"), List.of(log.getUrl(), log.getStatus()));
  }

  @Test
  void proxyWithTls() throws Exception {
    var roots = KeyStore.getInstance("PKCS12");
    roots.load(null);
    try (var file = new FileInputStream(System.getenv("CDNSIM_CA_FILE"))) {
      roots.setCertificateEntry("cdnsim", CertificateFactory.getInstance("X.509").generateCertificate(file));
    }
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(roots);
    var tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);

    var profile = new ClientProfile();
    var http = profile.getHttpProfile();
    http.setProxyHost(SERVER.getHost());
    http.setProxyPort(SERVER.getPort());
    http.setSslSocketFactory(tls.getSocketFactory());
    http.setX509TrustManager((X509TrustManager) trust.getTrustManagers()[0]);
    var key = key("tencent-root");
    var client = new CdnClient(new Credential(key.id(), key.secret()), "", profile);
    assertEquals(List.of("online"), statuses(client, SEEDED));
  }

  @Test
  void statistics() throws Exception {
    var request = new DescribeCdnDataRequest();
    request.setStartTime(DAY + " 00:00:00");
    request.setEndTime(DAY + " 23:59:59");
    request.setMetric("flux");
    request.setInterval("hour");
    var series = connect(key("tencent-root")).DescribeCdnData(request).getData()[0].getCdnData()[0];
    double total = Arrays.stream(series.getDetailData()).mapToDouble(TimestampData::getValue).sum();
    assertEquals(24, series.getDetailData().length);
    assertTrue(total > 0);
    // The SDK keeps values as floats, which have seven digits.
    assertEquals(total, series.getSummarizedData().getValue(), total * 1e-6);
  }

  @Test
  void wrongSecret() {
    assertRefused("AuthFailure.SignatureFailure", () -> stop(connect(key("tencent-root").withWrongSecret()), SEEDED));
  }

  @Test
  void denial() throws Exception {
    assertRefused("UnauthorizedOperation.CdnCamUnauthorized", () -> stop(connect(key("tencent-nobody")), SEEDED));
    assertEquals(List.of("online"), statuses(connect(key("tencent-root")), SEEDED));
  }
}
