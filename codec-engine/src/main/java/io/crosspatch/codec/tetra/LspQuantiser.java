package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.Sizes.ORDER;

/** Codes ten LSPs as rows of three codebooks. */
final class LspQuantiser {
    private static final LspCodebook[] CODEBOOKS = {
        new LspCodebook("lsp-codebook-1", 0, 2),
        new LspCodebook("lsp-codebook-2", 3, 1),
        new LspCodebook("lsp-codebook-3", 6, 0)
    };

    private LspQuantiser() {}

    static void quantise(int[] lsps, int[] rows) {
        for (int i = 0; i < CODEBOOKS.length; i++) {
            rows[i] = CODEBOOKS[i].nearestRow(lsps);
        }
    }

    /** Returns false if the rows do not join into descending LSPs, and so into a stable filter. */
    static boolean tryRestore(int[] rows, int[] lsps) {
        for (int i = 0; i < CODEBOOKS.length; i++) {
            CODEBOOKS[i].lookUp(rows[i], lsps);
        }
        widenSeam(lsps, 3, 917);
        widenSeam(lsps, 6, 1245);
        for (int i = 1; i < ORDER; i++) {
            if (lsps[i] >= lsps[i - 1]) {
                return false;
            }
        }
        return true;
    }

    private static void widenSeam(int[] lsps, int seam, int leastGap) {
        int push = Math.max(0, clip16(leastGap - lsps[seam - 1] + lsps[seam])) >> 1;
        lsps[seam - 1] += push;
        lsps[seam] -= push;
    }
}
