package io.crosspatch.gateway.stream;

import io.crosspatch.gateway.file.Transmission;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Sends transmissions to a UDP port as one RTP stream, in real time, through a channel with faults. */
public record Player(
        RtpFormat format, Faults faults, @Nullable InetSocketAddress source, InetSocketAddress target) {
    /**
     * What was played.
     *
     * @param packets all that were made, the lost ones too
     * @param refused whether the far host said that nothing listens on the port
     */
    public record Report(
            int transmissions, long samples, long packets, long lostPackets, long flippedBits, boolean refused) {}

    /**
     * Plays to the end, with a pause between transmissions.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public Report play(Iterator<Transmission> transmissions, Duration pause) throws IOException {
        try (Pacer pacer = new Pacer(source, target)) {
            BadNetwork network = new BadNetwork(faults, pacer);
            BitErrors bitErrors = new BitErrors(format.format(), faults);
            Packetizer packetizer = new Packetizer(format, bitErrors, network);
            int count = 0;
            for (; transmissions.hasNext(); count++) {
                packetizer.write(transmissions.next());
                network.flush();
                packetizer.pause(pause);
            }
            pacer.drain();
            return new Report(
                    count,
                    packetizer.samples(),
                    packetizer.packets(),
                    network.lostPackets(),
                    bitErrors.flippedBits(),
                    pacer.wasRefused());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
