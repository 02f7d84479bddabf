package io.crosspatch.gateway.testing;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test of a class a new {@link Site}, and closes it afterwards. */
public abstract class OnSite {
    @TempDir
    protected Path folder;

    @AutoClose
    protected Site site;

    @BeforeEach
    final void prepareSite() throws IOException {
        site = new Site(folder);
    }
}
