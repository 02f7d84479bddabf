package io.crosspatch.gateway.patch;

/** Says whether there is processor time for one more transmission. An emergency is not asked about. */
@FunctionalInterface
public interface Admission {
    Admission ALWAYS = priority -> true;

    boolean admits(int priority);
}
