package io.crosspatch.codec.tetrapol;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.testing.VocoderContract;

class TetrapolContractTest extends VocoderContract {
    @Override
    protected Format format() {
        return Formats.named("tetrapol-fec");
    }
}
