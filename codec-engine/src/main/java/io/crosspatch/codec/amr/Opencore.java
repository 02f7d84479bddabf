package io.crosspatch.codec.amr;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions of libopencore-amrnb, mapped directly so that a call allocates nothing. See {@link AmrLibrary}. */
final class Opencore {
    private static final Map<String, String> FUNCTIONS = Map.of(
            "newEncoder", "Encoder_Interface_init",
            "encode", "Encoder_Interface_Encode",
            "freeEncoder", "Encoder_Interface_exit",
            "newDecoder", "Decoder_Interface_init",
            "decode", "Decoder_Interface_Decode",
            "freeDecoder", "Decoder_Interface_exit");

    private Opencore() {}

    /** Has JNA load its own native part, so that a failure of that is not blamed on the codec's library. */
    static void startJna() {
        Native.getNativeSize(Pointer.class);
    }

    static void bind(String library) {
        FunctionMapper names = (unused, method) -> FUNCTIONS.get(method.getName());
        Native.register(
                Opencore.class, NativeLibrary.getInstance(library, Map.of(Library.OPTION_FUNCTION_MAPPER, names)));
    }

    static native @Nullable Pointer newEncoder(int suppressSilence);

    /** Overwrites the speech, and returns the size of the frame. */
    static native int encode(Pointer encoder, int mode, short[] speech, byte[] frame, int forceSpeech);

    static native void freeEncoder(Pointer encoder);

    static native @Nullable Pointer newDecoder();

    /** Reads as many bytes as the header asks for, and ignores its quality bit. */
    static native void decode(Pointer decoder, byte[] frame, short[] speech, int bad);

    static native void freeDecoder(Pointer decoder);
}
