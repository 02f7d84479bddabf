package io.crosspatch.gateway.file;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LongFileTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final byte[] ONE_MINUTE = new byte[60 * 8000];

    @Test
    void tenHoursTakeNoMoreMemoryThanOneMinute() {
        bytesAllocatedToConvert(1); // loads the classes
        long oneMinute = bytesAllocatedToConvert(1);
        assertThat(bytesAllocatedToConvert(600)).isLessThan(oneMinute + 50_000);
    }

    private static long bytesAllocatedToConvert(int minutes) {
        byte[] header = Samples.join(Samples.wav(Samples.fmt(7, 1, 8000, 8)), Samples.chunkHeader("data", -1));
        InputStream wav = new SequenceInputStream(Collections.enumeration(
                Stream.concat(Stream.of(header), Collections.nCopies(minutes, ONE_MINUTE).stream())
                        .map(ByteArrayInputStream::new)
                        .toList()));
        long before = THREADS.getCurrentThreadAllocatedBytes();
        try (InputFile input = InputFile.open(wav, Path.of("long.wav"), FormatChoice.BY_EXTENSION);
                OutputFile output = OutputFile.create(Path.of("/dev/null"), FormatChoice.named("wav"))) {
            Tally tally = input.next().transcode(output.format(), output);
            output.commit();
            assertThat(tally.seconds()).isEqualTo(60.0 * minutes);
        }
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
