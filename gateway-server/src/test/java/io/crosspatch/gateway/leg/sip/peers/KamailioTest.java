package io.crosspatch.gateway.leg.sip.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.testing.Programs;
import io.crosspatch.gateway.leg.sip.testing.Program;
import io.crosspatch.gateway.leg.sip.testing.Rig;
import io.crosspatch.gateway.testing.Live;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KamailioTest {
    /** It looks nothing up, and has no control socket. Calls to 8000 need a password, and go to a fixed port. */
    private static final String CONFIG = """
            #!KAMAILIO
            listen=udp:127.0.0.1:%1$d
            listen=tcp:127.0.0.1:%1$d
            auto_aliases=no
            dns=no
            rev_dns=no
            use_dns_cache=no
            children=1
            tcp_children=1
            log_stderror=yes
            loadmodule "tm.so"
            loadmodule "sl.so"
            loadmodule "rr.so"
            loadmodule "pv.so"
            loadmodule "xlog.so"
            loadmodule "textops.so"
            loadmodule "siputils.so"
            loadmodule "usrloc.so"
            loadmodule "registrar.so"
            loadmodule "auth.so"
            modparam("registrar", "min_expires", 1)
            modparam("registrar", "max_expires", 6)
            request_route {
                if (has_totag()) {
                    if (loose_route()) {
                        xlog("L_ERR", "routed $rm from $fU\\n");
                        t_relay();
                    } else if (is_method("ACK")) {
                        t_check_trans();
                    }
                    exit;
                }
                if (is_method("REGISTER")) {
                    if (!pv_www_authenticate("pbx", "%2$s", "0")) {
                        www_challenge("pbx", "1");
                        exit;
                    }
                    save("location");
                    xlog("L_ERR", "saved $au for $hdr(Expires) as request $cs\\n");
                    exit;
                }
                t_check_trans();
                if ($rU == "8000") {
                    if (!pv_proxy_authenticate("pbx", "%2$s", "0")) {
                        proxy_challenge("pbx", "0");
                        exit;
                    }
                    $ru = "sip:8000@127.0.0.1:%3$d";
                } else if (!lookup("location")) {
                    sl_send_reply("404", "Not Found");
                    exit;
                }
                record_route();
                t_relay();
            }
            """;

    private static final String PCMA = Sipp.sdp("8", "sendrecv");

    private final int port = Live.freePort();
    private final int roomPort = Live.freePort();

    @TempDir
    Path folder;

    private Program startKamailio() throws IOException {
        Programs.require("sipp");
        Files.writeString(folder.resolve("kamailio.cfg"), CONFIG.formatted(port, Rig.PASSWORD, roomPort));
        String here = folder.toString();
        return new Program(
                folder,
                "kamailio",
                List.of("-DD", "-E", "-f", here + "/kamailio.cfg", "-Y", here, "-w", here, "-m", "16"));
    }

    private String register(String transport, String password) {
        return "register: 'sip:7001@127.0.0.1:%d;transport=%s', password: {env: %s}"
                .formatted(port, transport, password);
    }

    @ParameterizedTest
    @ValueSource(strings = {"udp", "tcp"})
    void legRegistersRefreshesIsCalledThroughTheProxyAndWithdraws(String transport) throws Exception {
        try (Program kamailio = startKamailio();
                Rig rig = new Rig("", register(transport, "PASSWORD"))) {
            Live.await("it has been refreshed", () -> kamailio.output().split("saved 7001 for 300", -1).length > 2);
            assertThat(rig.phones().link().up()).isTrue();

            Sipp scenario = new Sipp().invite(PCMA).answered("PCMA", "").accept("BYE", "");
            try (Program sipp = scenario.call(folder, port)) {
                kamailio.awaitOutput("routed ACK from 201");
                rig.gateway().close();
                sipp.awaitSuccess();
            }

            kamailio.awaitOutput("routed BYE from 7001");
            kamailio.awaitOutput("saved 7001 for 0");
        }
    }

    @Test
    void wrongPasswordShowsInTheLink() throws Exception {
        try (Program unused = startKamailio();
                Rig rig = new Rig("", register("udp", "WRONG"))) {
            Live.await("it is refused", () -> rig.phones().link().detail().contains("401 Unauthorized"));

            assertThat(rig.phones().link().up()).isFalse();
            assertThat(rig.count("auth.failures", "reason", "outgoing")).isPositive();
        }
    }

    @Test
    void standingCallMeetsTheProxysChallengeAndFollowsItsRoute() throws Exception {
        String leg =
                "dial: 'sip:8000@pbx.invalid', proxy: 'sip:127.0.0.1:%d', username: radio, password: {env: PASSWORD}"
                        .formatted(port);
        try (Program kamailio = startKamailio();
                Program sipp =
                        new Sipp().accept("INVITE", PCMA).accept("BYE", "").listen(folder, roomPort, "u1")) {
            try (Rig rig = new Rig("", leg)) {
                rig.awaitCalls(1);
                kamailio.awaitOutput("routed ACK from radio");
            }
            sipp.awaitSuccess();
            kamailio.awaitOutput("routed BYE from radio");
        }
    }
}
