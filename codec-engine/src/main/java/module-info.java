/** Speech codecs, channel coding and a transcoder. For AMR speech, add the module {@code com.sun.jna}. */
module io.crosspatch.codec {
    requires static com.sun.jna;
    requires static jdk.management;
    requires static org.jspecify;

    exports io.crosspatch.codec;
}
