package io.crosspatch.gateway.http;

import static io.crosspatch.gateway.testing.Site.TOKEN;
import static io.crosspatch.gateway.testing.Site.WITH_TOKEN;
import static io.crosspatch.gateway.testing.Site.leg;
import static io.crosspatch.gateway.testing.Site.patch;
import static io.crosspatch.gateway.testing.Site.patches;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.crosspatch.gateway.service.Service;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.OnSite;
import io.crosspatch.gateway.testing.Shell;
import io.crosspatch.gateway.testing.Web;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Locale;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may do what. */
class GuardTest extends OnSite {
    private static final String FIRE = patches(patch("fire", leg("county"), leg("city")));
    private static final String MODE = "/api/patches/fire/legs/city/mode";

    @Test
    void onLoopbackAnAddressIsEnoughToRead() throws Exception {
        site.start(FIRE);

        for (String path :
                List.of("/", "/metrics", "/healthz", "/readyz", "/api", "/api/patches", "/api/openapi.json")) {
            assertThat(site.stranger().get(path).status()).as(path).isEqualTo(200);
        }
        Web.Answer refused = site.stranger().send("PUT", MODE, "mode: muted");
        assertThat(refused.status()).isEqualTo(401);
        assertThat(refused.body()).contains("http-token: {file: PATH}");
        assertThat(site.web().get("/api/patches/fire/audio").status())
                .as("with a token that is not set")
                .isEqualTo(401);
    }

    @Test
    void offLoopbackEveryRouteButHealthNeedsItsToken() throws Exception {
        Files.writeString(folder.resolve("reader"), "only-reads");
        site.offLoopback().start(WITH_TOKEN, "http-read-token: {file: reader}", FIRE);
        JsonNode paths = site.web().get("/api/openapi.json").json().get("paths");

        assertThat(paths.size()).isGreaterThan(10);
        paths.properties()
                .forEach(path -> path.getValue().properties().forEach(operation -> {
                    if (operation.getKey().equals("parameters") || path.getKey().endsWith("z")) {
                        return;
                    }
                    String method = operation.getKey().toUpperCase(Locale.ROOT);
                    String url = path.getKey().replace("{patch}", "fire").replace("{leg}", "city");
                    for (String token : List.of("", "wrong", TOKEN + "0")) {
                        Web.Answer answer = site.web().with(token).send(method, url, "");
                        assertThat(answer.status()).as("%s %s", method, url).isEqualTo(401);
                        assertThat(answer.body()).doesNotContain("county");
                    }
                    if (operation.getValue().get("security").size() == 1) {
                        assertThat(site.web()
                                        .with("only-reads")
                                        .send(method, url, "")
                                        .status())
                                .isEqualTo(403);
                    }
                }));
        assertThat(site.stranger().get("/readyz").status()).isEqualTo(200);
        assertThat(site.web().with("only-reads").get("/metrics").body()).contains("county");
    }

    @Test
    void offLoopbackHealthNamesPartsOnlyToThoseWhoMayRead() throws Exception {
        String silentReflector =
                "{name: hub, protocol: mmdvm-p25, callsign: N0CALL, talkgroup: 1, peer: %d}".formatted(Live.freePort());
        site.offLoopback().start(WITH_TOKEN, patches(patch("fire", silentReflector)));

        assertThat(site.stranger().get("/healthz").status()).isEqualTo(200);
        assertThat(site.stranger().get("/healthz").body()).isEqualTo("degraded\n");
        assertThat(site.web().get("/healthz").body()).startsWith("degraded\npatch 'fire', leg 'hub': link down");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            localhost:1           | Accept: */*                         | 200
            [::1]:8080            | Accept: */*                         | 200
            Gateway.Example       | Origin: https://gateway.example     | 200
            127.0.0.1:1           | Sec-Fetch-Site: same-origin         | 200
            other.example         | Accept: */*                         | 403
            localhost.example     | Accept: */*                         | 403
            192.0.2.1             | Accept: */*                         | 403
            localhost             | Host: other.example                 | 40
            localhost             | Origin: http://other.example        | 403
            localhost:1           | Origin: http://localhost:2          | 403
            localhost             | Origin: null                        | 403
            localhost             | Sec-Fetch-Site: cross-site          | 403
            """)
    void otherSitesAndForeignHostsAreRefusedEvenWithTheToken(String host, String header, String status)
            throws Exception {
        site.start(WITH_TOKEN, "http-hosts: gateway.example", FIRE);

        for (String line : List.of("GET /api HTTP/1.1", "POST /api/reload HTTP/1.1")) {
            assertThat(site.web().raw(line, "Host: " + host, header, "Authorization: Bearer " + TOKEN))
                    .startsWith("HTTP/1.1 " + status);
        }
    }

    @Test
    void linkFromElsewhereOpensThePageAndNothingElse() throws Exception {
        site.start(FIRE);
        String link = "Host: localhost\r\nSec-Fetch-Site: cross-site\r\nSec-Fetch-Dest: document";

        assertThat(site.web().raw("GET / HTTP/1.1", link)).startsWith("HTTP/1.1 200");
        assertThat(site.web().raw("GET /api HTTP/1.1", link)).startsWith("HTTP/1.1 403");
    }

    @Test
    @Timeout(60)
    void newTokenShutsOutTheOldOneAndEndsItsStreams() throws Exception {
        Service service = site.start(WITH_TOKEN, FIRE);
        try (InputStream audio = site.web().open("/api/patches/fire/audio")) {
            Files.writeString(folder.resolve("token"), "the-new-token");
            service.reload();

            assertThatThrownBy(audio::readAllBytes).isInstanceOf(IOException.class);
        }
        assertThat(site.web().send("PUT", MODE, "mode: muted").status()).isEqualTo(401);
        assertThat(site.web()
                        .with("the-new-token")
                        .send("PUT", MODE, "mode: muted")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void tlsIsServedFromPemFilesWhichAReloadReadsAgain() throws Exception {
        makeCertificate("first", "rsa:2048");
        makeCertificate("second", "ed25519");
        makeCertificate("third", "rsa:2048");
        Service service = site.start("http-tls: {certificate: first.crt, key: first.key}", FIRE);
        assertThat(overTls("first")).isEqualTo("ok\n");
        assertThat(site.web().get("/healthz").status()).as("in clear").isZero();

        site.write("http-tls: {certificate: third.crt, key: first.key}", FIRE);
        assertThat(service.reload().problems()).singleElement().asString().contains(":2: http-tls:", "not the key of");

        site.write("http-tls: {certificate: second.crt, key: second.key}", FIRE);
        assertThat(service.reload().needsRestart()).isEmpty();
        assertThat(overTls("second")).isEqualTo("ok\n");

        site.write(FIRE);
        assertThat(service.reload().needsRestart()).containsExactly("http-tls");
        assertThat(overTls("second")).isEqualTo("ok\n");
    }

    private void makeCertificate(String name, String kind) throws IOException {
        String arguments =
                "req -x509 -nodes -newkey %s -keyout %2$s.key -out %2$s.crt -subj /CN=%2$s -addext subjectAltName=IP:127.0.0.1";
        Shell.run(folder, "", "openssl", arguments.formatted(kind, name).split(" "));
    }

    private String overTls(String trusted) throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        byte[] pem = Files.readAllBytes(folder.resolve(trusted + ".crt"));
        store.setCertificateEntry(
                trusted, CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(pem)));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        URI health = URI.create(site.web().url("/healthz").replace("http:", "https:"));
        return HttpClient.newBuilder()
                .sslContext(tls)
                .build()
                .send(HttpRequest.newBuilder(health).build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
