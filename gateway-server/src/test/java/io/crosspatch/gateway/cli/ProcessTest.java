package io.crosspatch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.testing.TestData;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs a process of its own, or a shell. */
class ProcessTest {
    @TempDir
    Path folder;

    @Test
    void aSignalEndsARecordingWithAWholeFile() throws IOException {
        int port = Live.freePort();
        short[] speech = Clips.speech(400);
        try (Outside record =
                        new Outside(folder, "crosspatch record " + port + " out.wav --codec l16 --until-stopped");
                UdpParty leg = new UdpParty()) {
            record.await("Listening on 127.0.0.1:" + port);
            leg.send(port, Wire.packets("l16", Clips.encode("l16", speech)));

            record.terminate();

            assertThat(record.output()).contains("1 transmission");
        }
        assertThat(TestData.wavSamples(Files.readAllBytes(folder.resolve("out.wav"))))
                .isEqualTo(speech);
    }

    @Test
    void bashCompletesCommandsFlagsAndCodecs() throws IOException {
        Files.writeString(folder.resolve("try.sh"), new Invocation("completion bash").output() + """

                try() {
                  COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE=$*
                  _complete_crosspatch
                  echo "${COMPREPLY[*]}"
                }
                try crosspatch ins
                try crosspatch play --bit
                try crosspatch record --codec imbe-
                """);

        assertThat(Outside.run(folder, "bash try.sh").lines()).containsExactly("inspect", "--bit-errors", "imbe-fec");
    }

    @Test
    void aMistypedCommandGetsASuggestion() {
        assertThat(new Invocation("conver a b").errors())
                .contains("unknown command 'conver' (did you mean 'convert'?)");
        assertThat(new Invocation("help convert").output()).startsWith("Usage: crosspatch convert");
    }

    @Test
    void everyCommandHasHelp() {
        for (String command : Main.commandLine().getSubcommands().keySet()) {
            String help = new Invocation(command, "--help").output();
            assertThat(help).startsWith("Usage: crosspatch " + command).doesNotContain("${", "%n", "%%", "null");
        }
    }
}
