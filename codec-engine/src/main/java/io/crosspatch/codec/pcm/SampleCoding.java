package io.crosspatch.codec.pcm;

/** The ways to write one sample as bytes. */
enum SampleCoding {
    MU_LAW {
        @Override
        void compress(short[] speech, int offset, int samples, byte[] bytes) {
            for (int i = 0; i < samples; i++) {
                bytes[i] = G711.toMuLaw(speech[offset + i]);
            }
        }

        @Override
        void expand(byte[] bytes, int samples, short[] speech, int offset) {
            for (int i = 0; i < samples; i++) {
                speech[offset + i] = G711.fromMuLaw(bytes[i]);
            }
        }
    },
    A_LAW {
        @Override
        void compress(short[] speech, int offset, int samples, byte[] bytes) {
            for (int i = 0; i < samples; i++) {
                bytes[i] = G711.toALaw(speech[offset + i]);
            }
        }

        @Override
        void expand(byte[] bytes, int samples, short[] speech, int offset) {
            for (int i = 0; i < samples; i++) {
                speech[offset + i] = G711.fromALaw(bytes[i]);
            }
        }
    },
    LINEAR_LITTLE_ENDIAN {
        @Override
        void compress(short[] speech, int offset, int samples, byte[] bytes) {
            for (int i = 0; i < samples; i++) {
                bytes[2 * i] = (byte) speech[offset + i];
                bytes[2 * i + 1] = (byte) (speech[offset + i] >> 8);
            }
        }

        @Override
        void expand(byte[] bytes, int samples, short[] speech, int offset) {
            for (int i = 0; i < samples; i++) {
                speech[offset + i] = (short) ((bytes[2 * i] & 0xFF) | (bytes[2 * i + 1] << 8));
            }
        }
    };

    abstract void compress(short[] speech, int offset, int samples, byte[] bytes);

    abstract void expand(byte[] bytes, int samples, short[] speech, int offset);
}
