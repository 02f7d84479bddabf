package io.crosspatch.codec.amr;

/** Loads the native codec when it is first needed. This class must itself work without JNA. */
final class AmrLibrary {
    private static final String NAME = "opencore-amrnb";

    private static boolean loaded;

    private AmrLibrary() {}

    /** Throws {@link IllegalStateException}, saying what to install, if the codec cannot be used. */
    static synchronized void require() {
        if (!loaded) {
            load(NAME);
            loaded = true;
        }
    }

    static void load(String library) {
        try {
            Opencore.startJna();
        } catch (LinkageError e) {
            throw new IllegalStateException(
                    "AMR needs JNA: put net.java.dev.jna:jna on the class path, and give it a folder that is writable"
                            + " and allows execution with -Djna.tmpdir",
                    e);
        }
        try {
            Opencore.bind(library);
        } catch (UnsatisfiedLinkError e) {
            throw new IllegalStateException(
                    "AMR needs the library libopencore-amrnb: install the package libopencore-amrnb0"
                            + " (Debian, Ubuntu) or opencore-amr (Fedora, Alpine, Homebrew)",
                    e);
        }
    }
}
