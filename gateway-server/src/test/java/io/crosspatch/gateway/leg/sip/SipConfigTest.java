package io.crosspatch.gateway.leg.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.leg.sip.call.SipUri;
import io.crosspatch.gateway.leg.sip.testing.Mutations;
import io.crosspatch.gateway.leg.sip.testing.Rig;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SipConfigTest {
    private static String config(String section, String leg) {
        return section + "\npatches: [{name: a, legs: [{name: b, protocol: sip, " + leg + "}]}]";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            http: 8080                       | extension: 1                     | needs a top-level 'sip' section
            sip: {}                          | keying: dtmf                     | extension: missing
            sip: {}                          | extension: a b                   | may have only letters
            sip: {}                          | extension: 1}, {name: c, protocol: sip, register: 'sip:1@h' | already used
            sip: {}                          | register: 'sip:h'                | has no user
            sip: {}                          | dial: 'sip:1:hunter2@h'          | with no password
            sip: {}                          | dial: 'sip:1@192.0.2.1'          | cannot be reached
            sip: {}                          | dial: 'sip:1@h', password: {env: PASSWORD} | username: missing
            sip: {}                          | extension: 1, password: {env: PASSWORD}    | go in sip.users
            sip: {}                          | extension: 1, pin: {env: PASSWORD}         | 4 to 16 digits
            sip: {}                          | extension: 1, caller-ids: {a: 0} | outside 1 to
            sip: {rtp-ports: 2001-2002}      | extension: 1                     | hold an even port
            sip: {tls: {listen: 5061}}       | extension: 1                     | certificate: missing
            sip: {tls: {trust: nowhere.pem}} | extension: 1                     | nowhere.pem
            """)
    void mistakeIsNamedWithoutAnySecret(String section, String leg, String message) {
        assertThatThrownBy(() -> Rig.parse(config(section, leg)))
                .isInstanceOfSatisfying(
                        ConfigException.class,
                        e -> assertThat(String.join("\n", e.problems()))
                                .contains(message)
                                .doesNotContain("hunter2", Rig.PASSWORD));
    }

    @Test
    void damagedUriIsRefusedOrReadsBackTheSame() {
        List<SipUri> read = new ArrayList<>();
        Mutations.of("sip:7001@pbx.example.org:5070;transport=tcp", 6, 2000).forEach(text -> {
            try {
                read.add(SipUri.parse(text));
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal.getClass()).isEqualTo(IllegalArgumentException.class);
            }
        });

        assertThat(read)
                .isNotEmpty()
                .allMatch(uri -> SipUri.parse(uri.toString()).equals(uri));
    }
}
