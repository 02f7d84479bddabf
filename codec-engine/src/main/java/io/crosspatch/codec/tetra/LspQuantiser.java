package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.Sizes.ORDER;

/** Codes ten LSPs as rows of three codebooks. */
final class LspQuantiser {
    private static final Codebook[] CODEBOOKS = {
        new Codebook("lsp-codebook-1", 2), new Codebook("lsp-codebook-2", 1), new Codebook("lsp-codebook-3", 0)
    };

    /** Each codebook starts this many LSPs after the last. */
    private static final int SPLIT = 3;

    private LspQuantiser() {}

    static void quantise(Kernels kernels, int[] lsps, int[] weightsQ8, int[] rows) {
        for (int i = 0; i < CODEBOOKS.length; i++) {
            rows[i] = kernels.nearestRow(CODEBOOKS[i], lsps, weightsQ8, SPLIT * i);
        }
    }

    /** Returns false if the rows do not join into descending LSPs, and so into a stable filter. */
    static boolean tryRestore(int[] rows, int[] lsps) {
        for (int i = 0; i < CODEBOOKS.length; i++) {
            for (int column = 0; column < CODEBOOKS[i].width; column++) {
                lsps[SPLIT * i + column] = CODEBOOKS[i].at(rows[i], column);
            }
        }
        widenSeam(lsps, SPLIT, 917);
        widenSeam(lsps, 2 * SPLIT, 1245);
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
