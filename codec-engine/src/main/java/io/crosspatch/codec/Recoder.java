package io.crosspatch.codec;

import java.util.Arrays;

/** Decodes frames of one codec and encodes the speech in another, whose frames may be of another length. */
final class Recoder {
    private final Codec from;
    private final Codec to;
    private final Decoder decoder;
    private final Encoder encoder;
    private final BlockWriter output;
    private final short[] speech;
    private int samples;
    private boolean started;

    Recoder(Format from, Format to, BlockWriter output) {
        from.requireCodec();
        to.requireCodec();
        this.from = from.codec();
        this.to = to.codec();
        this.output = output;
        decoder = this.from.newDecoder();
        encoder = this.to.after(this.from).newEncoder();
        speech = new short[this.from.frameSamples() + this.to.frameSamples()];
    }

    void recode(Frame frame) {
        started = true;
        decoder.decode(frame, speech, samples);
        boolean mayBeShort = from.bytesPerSample() > 0 && !frame.isBad();
        samples += mayBeShort ? frame.length() / from.bytesPerSample() : from.frameSamples();
        int used = 0;
        for (; samples - used >= to.frameSamples(); used += to.frameSamples()) {
            encoder.encode(speech, used, output.next());
            output.advance();
        }
        samples -= used;
        System.arraycopy(speech, used, speech, 0, samples);
    }

    /** Once a stream has needed recoding, keeps both ends in step with a frame that passes by them unchanged. */
    void follow(Frame frame) {
        if (started) {
            decoder.decode(frame, speech, 0);
            encoder.encode(speech, 0, output.next());
        }
    }

    /** Codes the samples that fill no whole frame. */
    void flush() {
        if (samples == 0) {
            return;
        }
        Arrays.fill(speech, samples, to.frameSamples(), (short) 0);
        Frame last = output.next();
        encoder.encode(speech, 0, last);
        if (to.bytesPerSample() > 0) {
            last.setGood(samples * to.bytesPerSample());
        }
        output.advance();
    }

    void reset() {
        samples = 0;
        started = false;
        decoder.reset();
        encoder.reset();
    }
}
