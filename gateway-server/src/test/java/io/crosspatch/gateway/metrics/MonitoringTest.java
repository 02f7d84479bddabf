package io.crosspatch.gateway.metrics;

import static io.crosspatch.gateway.testing.Site.leg;
import static io.crosspatch.gateway.testing.Site.patch;
import static io.crosspatch.gateway.testing.Site.patches;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crosspatch.codec.testing.Programs;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.service.Service;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.OnSite;
import io.crosspatch.gateway.testing.Shell;
import io.crosspatch.gateway.testing.Site;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Web;
import io.crosspatch.gateway.testing.Wire;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The metrics, the alerts and the dashboard, against Prometheus's own programs. */
class MonitoringTest extends OnSite {
    private static final Path DEPLOY = Path.of("../deploy").toAbsolutePath().normalize();
    private static final String SIP = "sip: {listen: " + Live.freePort() + ", allow: 127.0.0.1}";
    private static final String PHONES = "{name: phones, protocol: sip, extension: 7001}";
    private static final String AWKWARD = patches(patch("'a \"b\" \\ ü {}'", leg("county"), PHONES));

    /** Some of the JVM's meters appear with its first collection. */
    private String scrapeAfterACollection() {
        System.gc();
        Live.await(
                "a pause has been measured",
                () -> site.web().get("/metrics").body().contains("jvm_gc_pause"));
        return site.web().get("/metrics").body();
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void promtoolAcceptsTheMetrics() throws Exception {
        site.start(SIP, AWKWARD);

        assertThat(Shell.run(folder, scrapeAfterACollection(), "promtool", "check", "metrics"))
                .isEmpty();
    }

    @Test
    void everyAlertPassesItsTestAndIsInTheManual() throws Exception {
        Path prometheus = DEPLOY.resolve("prometheus");
        Shell.run(prometheus, "", "promtool", "check", "rules", "alerts.yml");
        Shell.run(prometheus, "", "promtool", "test", "rules", "alerts.test.yml");

        List<String> alerts = found("- alert: (\\w+)", Files.readString(prometheus.resolve("alerts.yml")));
        assertThat(found("- alertname: (\\w+)", Files.readString(prometheus.resolve("alerts.test.yml"))))
                .isEqualTo(alerts);
        assertThat(Files.readString(Path.of("../docs/monitoring.md"))).contains(alerts);
    }

    @Test
    void manualListsEveryMetricAndAlertsUseNoOthers() throws Exception {
        site.start(SIP, AWKWARD);
        String scrape = scrapeAfterACollection();
        List<String> served = found("# TYPE (\\w+)", scrape);
        String metric = "((?:crosspatch|jvm|process)_\\w+)";

        List<String> listed = found("`" + metric + "`", Files.readString(Path.of("../docs/monitoring.md")));
        assertThat(listed).containsAll(served);
        // These appear only with some collectors, or once a call has ended or a message been discarded.
        assertThat(listed)
                .filteredOn(name -> !name.matches("jvm_gc_.*|crosspatch_sip_(hangups|discarded)_total"))
                .isSubsetOf(served);
        assertThat(found("(?m)^(\\w+)", scrape))
                .containsAll(found(metric, Files.readString(DEPLOY.resolve("prometheus/alerts.yml"))));
        assertThat(scrape)
                .contains(found(
                        "(\\w+=\"[\\w.-]+\")}",
                        Files.readString(DEPLOY.resolve("prometheus/alerts.yml"))
                                .replace("job=", "")));
    }

    @Test
    void removedPatchLeavesNoSeriesBehind() throws Exception {
        site.start(Site.WITH_TOKEN, SIP, patches(patch("fire", PHONES)));
        assertThat(site.web().get("/metrics").body()).containsPattern("crosspatch_sip_calls_total.*patch=\"fire\"");

        site.web().send("DELETE", "/api/patches/fire", "");

        assertThat(site.web().get("/metrics").body()).doesNotContain("\"fire\"");
    }

    @Test
    void largeGatewayLeavesOutReasonsThatNeverOccurred() throws Exception {
        String leg = leg("a");
        Service service = site.start(patches(IntStream.rangeClosed(0, LegMetrics.MAX_LEGS_WITH_ZEROS)
                .mapToObj(i -> patch("p" + i, leg))
                .toArray(String[]::new)));
        service.gateway().patch("p1000").orElseThrow().legs().get(0).counters().drop(Drop.LATE);

        String scrape = site.web().get("/metrics").body();

        assertThat(found("(?m)^(crosspatch_drops.*)", scrape))
                .containsExactly("crosspatch_drops_total{leg=\"a\",patch=\"p1000\",reason=\"late\"} 1");
        assertThat(found("(?m)^(crosspatch_link_up.*)", scrape)).hasSize(1001).doesNotHaveDuplicates();
    }

    @Test
    void everyQueryOfTheDashboardFindsDataInARealPrometheus() throws Exception {
        String program = Programs.require("prometheus");
        int in = Live.freePort();
        site.start(
                "http-read-token: {file: token}",
                patches(patch("fire", leg("county", in, Live.freePort()), leg("city"))));
        scrapeAfterACollection();
        Files.writeString(folder.resolve("prometheus.yml"), """
                global: {scrape_interval: 500ms, evaluation_interval: 1s}
                rule_files: ['%s']
                scrape_configs:
                  - job_name: crosspatch
                    authorization: {credentials_file: token}
                    static_configs: [{targets: ['127.0.0.1:%d']}]
                """.formatted(
                        DEPLOY.resolve("prometheus/alerts.yml"), site.web().port()));
        Web prometheus = new Web(Live.freePort(), "");
        Process process = new ProcessBuilder(
                        program,
                        "--config.file=prometheus.yml",
                        "--storage.tsdb.path=data",
                        "--web.listen-address=127.0.0.1:" + prometheus.port())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("prometheus.log").toFile())
                .start();
        try (UdpParty party = new UdpParty()) {
            Live.await("it has scraped", () -> !query(prometheus, "up == 1").isEmpty());
            party.send(in, new byte[3]);
            party.send(in, Wire.packets("pcmu", Clips.encode("pcmu", Clips.speech(600))));

            JsonNode dashboard = Web.parse(Files.readString(DEPLOY.resolve("grafana/crosspatch.json")));
            List<String> queries = new ArrayList<>(dashboard.findValuesAsText("expr"));
            queries.addAll(
                    found("label_values\\((.*?), \\w+\\)", String.join("\n", dashboard.findValuesAsText("query"))));
            assertThat(queries).hasSizeGreaterThan(20);
            for (String query : queries) {
                String filled = query.replace("$__rate_interval", "1m").replaceAll("\\$(instance|patch)", ".*");
                Live.await(
                        query + " has a value",
                        () -> query(prometheus, filled)
                                .valueStream()
                                .anyMatch(series ->
                                        !series.at("/value/1").asText().equals("NaN")));
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    private static JsonNode query(Web prometheus, String query) {
        Web.Answer answer = prometheus.get("/api/v1/query?query=" + URLEncoder.encode(query, UTF_8));
        return Web.parse(answer.status() == 200 ? answer.body() : "{}").at("/data/result");
    }
}
