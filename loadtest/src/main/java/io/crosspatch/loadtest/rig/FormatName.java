package io.crosspatch.loadtest.rig;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the name of a format whose codec works on this machine. */
public final class FormatName implements ITypeConverter<Format> {
    @Override
    public Format convert(String name) {
        Format format = Formats.find(name)
                .orElseThrow(() -> new TypeConversionException("'" + name + "' is no format; give one of "
                        + String.join(
                                ", ", Formats.all().stream().map(Format::name).toList())));
        try {
            format.requireCodec();
        } catch (IllegalStateException missing) {
            throw new TypeConversionException(String.valueOf(missing.getMessage()));
        }
        return format;
    }

    /** Whether the codec's system library, if it needs one, is installed. */
    public static boolean isUsable(Format format) {
        try {
            format.requireCodec();
            return true;
        } catch (IllegalStateException missing) {
            return false;
        }
    }
}
