package io.crosspatch.codec.amr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.Vectors;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import org.junit.jupiter.api.Test;

class AmrWithoutLibraryTest {
    private static final Format AMR = Formats.named("amr");

    @Test
    void missingLibraryNamesThePackage() {
        assertThatIllegalStateException()
                .isThrownBy(() -> AmrLibrary.load("crosspatch-absent"))
                .withMessageContaining("install the package libopencore-amrnb0");
    }

    @Test
    void withoutJnaOnlyTheCodecIsMissing() throws IOException, ReflectiveOperationException {
        URL classes = Formats.class.getProtectionDomain().getCodeSource().getLocation();
        try (URLClassLoader engine = new URLClassLoader(new URL[] {classes}, null) {
            @Override
            public URL getResource(String name) {
                return Formats.class.getClassLoader().getResource(name);
            }
        }) {
            Object slots = engine.loadClass(Formats.class.getName())
                    .getMethod("named", String.class)
                    .invoke(null, "amr-fec");
            Class<?> format = engine.loadClass(Format.class.getName());
            assertThat(format.getMethod("newFramer").invoke(slots)).isNotNull();
            assertThatThrownBy(() -> format.getMethod("requireCodec").invoke(slots))
                    .cause()
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("net.java.dev.jna:jna");
        }
    }

    @Test
    void badFramesStayBadInAFile() {
        List<Frame> frames =
                Streams.unpack(AMR, Vectors.read("amr/librivox-1.amr")).subList(0, 3);
        frames.get(0).markDamaged();
        frames.get(1).setLost();
        List<Frame> stored = Streams.unpack(AMR, Streams.pack(AMR, frames));
        assertThat(stored).extracting(Frame::isBad).containsExactly(true, true, false);
        assertThat(stored).extracting(Frame::length).containsExactly(13, 1, 13);
    }

    @Test
    void wrongModeListsTheRightOnes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AMR.with("mode", "8"))
                .withMessage("mode must be one of 4.75, 5.15, 5.9, 6.7, 7.4, 7.95, 10.2, 12.2, not '8'");
    }
}
