import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a sandbox. */
abstract class SandboxedTest {
  static final URI SERVER = URI.create(System.getenv("CDNSIM_URL"));
  static final String HOST = SERVER.getAuthority();

  static final String SEEDED = "www.example.com";
  static final String NEW = "new.example.com";
  static final String ORIGIN = "203.0.113.10";
  static final String SOURCES = "[{\"content\":\"" + ORIGIN + "\",\"type\":\"ipaddr\"}]";
  /** Every character that some client encodes in one way and signs in another. */
  static final String AWKWARD = "https://" + SEEDED + "/a b+c/中文😀*~'(!)_,;\".js?x=1&y=%2F&z=<@>";
  /** Over in every time zone. */
  static final LocalDate DAY = LocalDate.now().minusDays(3);

  private static final HttpClient HTTP = HttpClient.newHttpClient();

  record Key(String id, String secret) {
    Key withWrongSecret() {
      return new Key(id, "wrong");
    }
  }

  private JsonObject sandbox;

  @BeforeEach
  void open() throws Exception {
    sandbox = control("POST", "sandboxes");
  }

  @AfterEach
  void close() throws Exception {
    control("DELETE", "sandboxes/" + sandbox.get("id").getAsString());
  }

  /** The sandbox's key for an id of the seed. */
  Key key(String name) {
    var key = sandbox.getAsJsonObject("keys").getAsJsonObject(name);
    return new Key(key.get("id").getAsString(), key.get("secret").getAsString());
  }

  private static JsonObject control(String method, String path) throws Exception {
    var request =
        HttpRequest.newBuilder(SERVER.resolve("/_cdnsim/" + path)).method(method, HttpRequest.BodyPublishers.noBody());
    var response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertEquals(2, response.statusCode() / 100, response.body());
    return JsonParser.parseString(response.body()).getAsJsonObject();
  }
}
