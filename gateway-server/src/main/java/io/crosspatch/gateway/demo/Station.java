package io.crosspatch.gateway.demo;

import io.crosspatch.codec.Formats;
import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.file.OutputFile;
import io.crosspatch.gateway.file.Transmission;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.stream.Faults;
import io.crosspatch.gateway.stream.Player;
import io.crosspatch.gateway.stream.Recorder;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.function.BooleanSupplier;

/** The network at the far end of one leg. It meets the gateway through UDP alone. */
final class Station implements AutoCloseable {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final Duration END_TIMEOUT = Duration.ofSeconds(5);

    private final String name;
    private final RtpFormat format;
    private final Recorder recorder;
    /** Holds the leg's port until the gateway is about to bind it. */
    private final DatagramSocket reservation;

    private final InetSocketAddress legAddress;

    Station(String name, String codec) throws IOException {
        this.name = name;
        format = RtpFormat.of(Formats.named(codec));
        recorder = new Recorder(format, ANY_PORT);
        reservation = new DatagramSocket(ANY_PORT);
        legAddress = new InetSocketAddress(ANY_PORT.getAddress(), reservation.getLocalPort());
    }

    String name() {
        return name;
    }

    String codec() {
        return format.format().name();
    }

    /** Frees the leg's port, and returns its configuration. The long buffer rides out a busy machine. */
    String handOverLeg() {
        reservation.close();
        return "{name: %s, protocol: rtp, codec: %s, listen: '%s', peer: '%s', playout-delay: 200ms}"
                .formatted(name, codec(), HostPort.of(legAddress), HostPort.of(recorder.address()));
    }

    Player.Report talk(Iterator<Transmission> speech, Faults faults) throws IOException {
        return new Player(format, faults, ANY_PORT, legAddress).play(speech, Duration.ZERO);
    }

    Recorder.Report listen(Path file, BooleanSupplier stopped) throws IOException {
        try (OutputFile output = OutputFile.create(file, FormatChoice.BY_EXTENSION)) {
            output.discardOnExit();
            Recorder.Limits limits = new Recorder.Limits(END_TIMEOUT, Long.MAX_VALUE, null, stopped);
            Recorder.Report report = recorder.record(output, limits, warning -> {});
            output.commit();
            return report;
        }
    }

    @Override
    public void close() {
        reservation.close();
        recorder.close();
    }
}
