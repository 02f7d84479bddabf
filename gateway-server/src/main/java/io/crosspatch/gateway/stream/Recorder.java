package io.crosspatch.gateway.stream;

import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Transcoder;
import io.crosspatch.gateway.file.OutputFile;
import io.crosspatch.gateway.file.Tally;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.leg.rtp.RtpReader;
import io.crosspatch.gateway.net.UdpSocket;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.rtp.RtcpSession;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Saves the RTP stream that comes to a UDP port: its transmissions one after another, without the pauses. */
public final class Recorder implements AutoCloseable {
    /**
     * When a recording ends.
     *
     * @param endTimeout the silence that ends a transmission
     * @param duration counted from when the recording begins to listen
     * @param stopped asked several times a second
     */
    public record Limits(
            Duration endTimeout,
            long transmissions,
            @Nullable Duration duration,
            BooleanSupplier stopped) {
        boolean areReached(long elapsedNanos) {
            return stopped.getAsBoolean() || (duration != null && elapsedNanos >= duration.toNanos());
        }
    }

    /** What was recorded. */
    public record Report(long transmissions, Tally tally, long unusablePackets) {}

    private static final int POLL_MILLIS = 20;
    /** The datagrams that are still read after a stop, if they have come already. */
    private static final int MAX_LAST_CALLS = 1000;

    private final RtpFormat format;
    private final DatagramSocket socket;
    /** One byte more than a datagram may have shows that it was longer. */
    private final DatagramPacket received =
            new DatagramPacket(new byte[UdpSocket.MAX_DATAGRAM_BYTES + 1], UdpSocket.MAX_DATAGRAM_BYTES + 1);

    /** Binds the port. What comes from now on is recorded. */
    public Recorder(RtpFormat format, InetSocketAddress address) throws IOException {
        this.format = format;
        socket = new DatagramSocket(address);
    }

    public InetSocketAddress address() {
        return new InetSocketAddress(socket.getLocalAddress(), socket.getLocalPort());
    }

    /** Records until a limit is reached. The caller commits the file. {@code warn} is told once of useless packets. */
    public Report record(OutputFile file, Limits limits, Consumer<String> warn) throws IOException {
        Tape tape = new Tape(file, limits.transmissions());
        Reassembler input = new Reassembler(format.codec(), limits.endTimeout(), tape);
        LegCounters counters = new LegCounters();
        RtpReader reader = new RtpReader(format, RtpReader.NO_DIGITS, input, counters, ssrc -> false);
        long startNanos = System.nanoTime();
        boolean warned = false;
        for (int lastCalls = 0; !tape.isFull() && lastCalls < MAX_LAST_CALLS; ) {
            boolean isOver = limits.areReached(System.nanoTime() - startNanos);
            lastCalls += isOver ? 1 : 0;
            ByteBuf datagram = receive(isOver ? 1 : POLL_MILLIS);
            if (datagram == null && isOver) {
                break;
            }
            long now = System.nanoTime();
            input.advanceTo(now);
            if (datagram != null && !RtcpSession.isRtcp(datagram)) {
                reader.read(datagram, now);
            }
            if (!warned && unusable(counters) > 0) {
                warned = true;
                warn.accept("ignoring packets that are not " + format.format().name() + " with payload type "
                        + format.payloadType());
            }
            file.flush();
        }
        input.end();
        return new Report(tape.transmissions, tape.tally, unusable(counters));
    }

    private @Nullable ByteBuf receive(int withinMillis) throws IOException {
        try {
            socket.setSoTimeout(withinMillis);
            received.setLength(received.getData().length);
            socket.receive(received);
            return Unpooled.wrappedBuffer(received.getData(), 0, received.getLength());
        } catch (SocketTimeoutException quiet) {
            return null;
        }
    }

    private static long unusable(LegCounters counters) {
        return counters.get(Drop.MALFORMED) + counters.get(Drop.PAYLOAD_TYPE);
    }

    @Override
    public void close() {
        socket.close();
    }

    private final class Tape implements Reassembler.Listener {
        private final OutputFile file;
        private final long capacity;
        private final Transcoder transcoder;
        private final Frame copy = new Frame(format.codec());
        private final Tally tally = new Tally();
        private GapFiller gaps;
        private long transmissions;

        Tape(OutputFile file, long capacity) {
            this.file = file;
            this.capacity = capacity;
            transcoder = new Transcoder(format.format(), file.format(), file);
            gaps = new GapFiller(format.codec(), file.format().codec());
        }

        boolean isFull() {
            return transmissions >= capacity;
        }

        @Override
        public void frame(Frame frame) {
            if (!isFull()) {
                tally.count(format.codec(), frame);
                copy.copyFrom(frame);
                gaps.fill(copy);
                transcoder.write(copy);
            }
        }

        @Override
        public void ended(Heard transmission) {
            if (!isFull()) {
                transmissions++;
                transcoder.finish();
                gaps = new GapFiller(format.codec(), file.format().codec());
            }
        }
    }
}
