package io.crosspatch.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.testing.Programs;
import io.crosspatch.codec.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: pipes, signals, the locale and the classes that are loaded. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InShellTest {
    @TempDir
    Path folder;

    @Test
    void wavCrossesPipesAndFifosUnchanged() throws Exception {
        assertThat(run("""
                mkfifo fifo.wav
                crosspatch convert fifo.wav out.wav &
                cat in.wav | crosspatch convert - - --from wav --to wav | crosspatch convert - fifo.wav --from wav
                wait $!
                cmp in.wav out.wav && test -p fifo.wav
                """)).isEmpty();
    }

    @Test
    void aLivePipeIsAnsweredAtOnce() throws Exception {
        assertThat(run("""
                coproc crosspatch convert - - --from pcmu --to pcm
                head -c 160 /dev/zero >&"${COPROC[1]}"
                head -c 320 <&"${COPROC[0]}" >first
                wc -c <first
                """)).isEqualToIgnoringWhitespace("320");
    }

    @Test
    void aClosedPipeEndsQuietly() throws Exception {
        assertThat(run("crosspatch convert /dev/zero - --from pcmu --to wav | head -c 4"))
                .isEqualTo("RIFF");
    }

    @Test
    void aSignalLeavesNothingBehind() throws Exception {
        assertThat(run("""
                mkfifo fifo.pcmu && mkdir out
                crosspatch convert fifo.pcmu out/a.wav &
                exec 3>fifo.pcmu
                head -c 400000 /dev/zero >&3
                ls -A out | wc -l
                kill $!
                wait $! || ls -A out | wc -l
                """)).isEqualToIgnoringWhitespace("1 0");
    }

    @Test
    void aRecordingEndsWithItsTerminal() throws Exception {
        assertThat(run("""
                mkfifo said
                env --default-signal=HUP crosspatch record 0 out.wav --codec pcmu --until-stopped 2>said &
                exec 3<said
                read -r listening <&3
                kill -HUP $!
                cat <&3
                """)).contains("no speech came");
    }

    @Test
    void aGatewayThatCannotHearSighupSaysSo() throws Exception {
        assertThat(run("""
                echo 'patches: []' >empty.yaml
                mkfifo log
                nohup crosspatch serve empty.yaml 2>log &
                grep -m1 'SIGHUP is ignored' log
                kill $!
                wait $!
                """)).contains("will not reload");
    }

    @Test
    void accentsWorkInTheCLocale() throws Exception {
        assertThat(run("""
                name=$'d\\303\\251j\\303\\240 vu'
                mv in.wav "$name.wav"
                LC_ALL=C crosspatch convert "$name.wav" "$name 2.wav"
                cmp "$name.wav" "$name 2.wav"
                rm "$name"*
                """)).isEmpty();
    }

    @Test
    void plainConversionsLoadNoLoggingOrJson() throws Exception {
        assertThat(run("""
                JAVA_OPTS=-Xlog:class+load crosspatch convert in.wav /dev/null --to imbe >classes
                grep -oE 'ImbeEncoder|logback|slf4j|jackson|netty|jline|sun.jna' classes | sort -u
                """)).isEqualToIgnoringWhitespace("ImbeEncoder");
    }

    /** Runs a script that must succeed, with the distribution's launcher on the path, and returns all it printed. */
    private String run(String script) throws IOException, InterruptedException {
        Files.write(folder.resolve("in.wav"), TestData.bytes("speech/librivox-1.wav"));
        ProcessBuilder shell = new ProcessBuilder(Programs.require("bash"), "-euo", "pipefail", "-c", script);
        // The launcher appends "/*", so the class path of the tests stands before a folder with no jars.
        shell.environment().put("CROSSPATCH_LIB", System.getProperty("java.class.path") + ":" + folder);
        shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
        shell.environment().merge("PATH", Path.of("src/dist/bin").toAbsolutePath() + ":", (old, ours) -> ours + old);
        Process process =
                shell.directory(folder.toFile()).redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        return printed;
    }
}
