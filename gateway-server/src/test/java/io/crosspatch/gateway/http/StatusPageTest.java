package io.crosspatch.gateway.http;

import static io.crosspatch.gateway.testing.Site.TOKEN;
import static io.crosspatch.gateway.testing.Site.WITH_TOKEN;
import static io.crosspatch.gateway.testing.Site.leg;
import static io.crosspatch.gateway.testing.Site.patch;
import static io.crosspatch.gateway.testing.Site.patches;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.service.Service;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.OnSite;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Wire;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The page in a real browser. */
class StatusPageTest extends OnSite {
    private static final String LONG = "buffer-limit: 60s";
    private static final String FIRE = patches(patch("fire", leg("county", 0, Live.freePort(), LONG), leg("city")));

    @AutoClose
    private static Browser browser;

    @BeforeEach
    void startBrowser() {
        browser = Objects.requireNonNullElseGet(browser, Browser::new);
        browser.become(1600, 900, "dark");
    }

    private static short[] longSpeech() {
        return Clips.join(Collections.nCopies(9, Clips.speech(6000)).toArray(short[][]::new));
    }

    private void signIn(String token) {
        browser.find("#token").clear();
        browser.find("#token").sendKeys(token + "\n");
    }

    @Test
    void showsTheTalkerAndSaysHowToSetAToken() throws Exception {
        site.start(FIRE);
        browser.open(site.web().url("/"));
        browser.awaitText("#verdict", "All well");

        site.talker("fire", "county").say(4711, "", longSpeech());
        browser.awaitText("[data-state=on-air] .talker", "ID 4711");
        browser.await("document.querySelector('.level').ariaValueNow > -40");
        browser.find(".listen").click();
        browser.awaitText("#token-help", "http-token: {file: token}");
        assertThat(browser.errors()).isEmpty();

        site.close();
        browser.awaitText("#verdict", "No connection");
    }

    @Test
    void offLoopbackItSignsInMutesAndSignsOut() throws Exception {
        Service service = site.offLoopback().start(WITH_TOKEN, FIRE);
        browser.open(site.web().url("/"));
        browser.awaitText("#sign-in-reason", "only to those who have a token");
        signIn("wrong");
        browser.awaitText("#sign-in-error", "not accepted");
        signIn(TOKEN);
        site.talker("fire", "county").say(4711, "", longSpeech());
        browser.awaitText(".state", "On air");

        browser.find("[aria-label='Mute county']").click();
        browser.awaitText("#heard", "muted");
        assertThat(Live.leg(service.gateway(), "county").patchLeg().mode()).isEqualTo(PatchLeg.Mode.MUTED);
        browser.find("[aria-label='Disable city']").click();
        browser.awaitText(".link", "disabled");
        browser.find("[aria-label='Unmute county']").click();
        browser.awaitText(".link", "up");

        browser.find("#account").click();
        browser.awaitText("#verdict", "Signed out");
        assertThat(browser.find("main").getText()).doesNotContain("county");
    }

    @Test
    void listeningPlaysEverySampleOfTheTransmission() throws Exception {
        site.start(WITH_TOKEN, FIRE);
        browser.open(site.web().url("/#token=" + TOKEN));
        browser.awaitText("#account", "Sign out");
        assertThat(browser.run("return location.href").toString()).doesNotContain(TOKEN);
        browser.run("""
                window.played = [];
                const start = AudioBufferSourceNode.prototype.start;
                AudioBufferSourceNode.prototype.start = function (when) {
                  this.onended = () => played.push(...this.buffer.getChannelData(0).map(sample => sample * 32768));
                  start.call(this, when);
                };
                const audio = api.audio.bind(api);
                api.audio = (...given) => audio(...given).finally(() => window.streaming = true);
                """);
        browser.find(".listen").click();
        browser.await("window.streaming");

        short[] speech = Clips.decode("pcmu", Clips.encode("pcmu", Clips.speech(1000)));
        site.talker("fire", "county").say(1, "", speech);
        browser.await("played.length >= 8000");

        long sum = IntStream.range(0, speech.length)
                .mapToLong(i -> Math.abs(speech[i]))
                .sum();
        assertThat(browser.run("return played.reduce((sum, sample) => sum + Math.abs(sample), 0)"))
                .isEqualTo(sum);
        browser.awaitText(".listen", "Stop");
        browser.find(".listen").click();
        browser.await("player === null && document.querySelector('.listen').textContent === 'Listen'");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void hostileNamesStayTextAndStillWork() throws Exception {
        String patchName = "<img src=x onerror=alert(1)>/?#%\"&";
        String legName = "</script><b>" + "W".repeat(52);
        String alias = "<svg onload=alert(2)>\u202e" + "W".repeat(300);
        Service service = site.start(WITH_TOKEN, patches(patch("'" + patchName + "'", leg("'" + legName + "'"))));
        browser.become(360, 740, "light");
        browser.open(site.web().url("/#token=" + TOKEN));

        site.talker(patchName, legName).say(1, alias, Clips.speech(200));
        browser.awaitText("#heard .talker", "<svg onload=alert(2)>");
        browser.awaitText(".patch h2", patchName);
        browser.find(".mute").click();
        browser.awaitText(".link", "muted");

        assertThat(Live.leg(service.gateway(), legName).patchLeg().mode()).isEqualTo(PatchLeg.Mode.MUTED);
        assertThat(browser.run("return document.querySelectorAll('main :is(img, b, svg)').length"))
                .isEqualTo(0L);
        assertThat(browser.run("return document.documentElement.scrollWidth")).isEqualTo(360L);
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void amongThousandsOfPatchesTheTalkerComesFirstAndSearchFindsAny() throws Exception {
        Stream<String> idle = IntStream.range(0, 5000).mapToObj(i -> patch("group-" + i));
        site.start(patches(Stream.concat(idle, Stream.of(patch("last", leg("county", 0, Live.freePort(), LONG))))
                .toArray(String[]::new)));
        browser.open(site.web().url("/"));
        browser.awaitText("#more", "48 most active of 5,001 patches");

        site.talker("last", "county").say(1, "", longSpeech());
        browser.awaitText(".patch:first-child h2", "last");
        browser.find("#search").sendKeys("p-4321");
        browser.awaitText(".patch:only-child h2", "group-4321");
    }

    /** The pictures are for looking at; {@code wall} is the one in the manual. */
    @Test
    void fitsAWallScreenAndAPhone() throws Exception {
        int p25 = Live.freePort();
        site.start(
                WITH_TOKEN,
                patches(
                        patch(
                                "Fire dispatch",
                                radio("county-p25", "imbe-fec", p25),
                                radio("city-tetra", "tetra", 0),
                                radio("console", "pcmu", 0)),
                        patch(
                                "Ambulance north",
                                radio("ems-tetra", "tetra", 0),
                                radio("hospital", "pcma", 0),
                                radio("air-rescue", "imbe", 0)),
                        patch(
                                "Border police",
                                radio("gendarmerie", "tetrapol", 0),
                                radio("federal-tetra", "tetra", 0),
                                radio("customs", "imbe", 0)),
                        patch(
                                "Mutual aid",
                                radio("state-p25", "imbe-fec", 0),
                                "{name: reflector, protocol: mmdvm-p25, callsign: N0CALL, talkgroup: 10200, peer: %d}"
                                        .formatted(Live.freePort())),
                        patch("Harbour", radio("port-tetra", "tetra", 0), radio("coast-guard", "pcmu", 0)),
                        patch("Road works", radio("highways", "imbe", 0), radio("depot", "pcma", 0))));
        browser.open(site.web().url("/#token=" + TOKEN));
        site.web().send("PUT", "/api/patches/Road%20works/legs/depot/mode", "mode: muted");
        site.talker("Harbour", "port-tetra").say(2_204_117, "Pilot 3", Clips.speech(1800));
        site.talker("Road works", "highways").say(610_042, "", Clips.speech(900));
        site.talker("Mutual aid", "state-p25").say(Clips.speech(500), marks -> {
            marks.talker(318_007);
            marks.encrypted();
        });
        site.talker("Border police", "gendarmerie").say(77_310, "Patrol 12", Clips.speech(2600));
        try (UdpParty radio = new UdpParty()) {
            radio.send(p25, damaged(Clips.encode("imbe-fec", Clips.speech(2200))));
        }
        Live.await(
                "they are over",
                () -> site.web()
                                .get("/api/transmissions")
                                .json()
                                .get("transmissions")
                                .size()
                        >= 5);
        site.talker("Fire dispatch", "city-tetra").say(1_204_118, "Engine 7", longSpeech());
        site.talker("Ambulance north", "ems-tetra").say(longSpeech(), marks -> {
            marks.talker(5_530_021);
            marks.alias("Medic 21");
            marks.emergency();
        });
        browser.awaitText("[data-state=emergency] .talker", "Medic 21");
        browser.await("document.querySelector('[data-state=on-air] .time')?.textContent >= '0:02'");
        browser.awaitText("#notices", "leg 'reflector': link down: no answer");

        browser.become(1920, 1080, "dark");
        assertThat(browser.run("return document.documentElement.scrollHeight")).isEqualTo(1080L);
        browser.become(1920, 930, "dark");
        browser.screenshot("wall");
        browser.become(390, 1100, "light");
        assertThat(browser.run("return document.documentElement.scrollWidth")).isEqualTo(390L);
        browser.screenshot("phone");
    }

    private static String radio(String name, String codec, int listen) {
        return leg(name, listen, Live.freePort(), LONG).replace("pcmu", codec);
    }

    private static List<RtpPacket> damaged(byte[] frames) {
        for (int at = 0; at < frames.length; at += 54) {
            frames[at] ^= (byte) 0x80;
        }
        List<RtpPacket> packets = new ArrayList<>(Wire.packets("imbe-fec", frames));
        packets.subList(40, 42).clear();
        return packets;
    }
}
