package io.crosspatch.gateway.capture;

import io.crosspatch.gateway.file.ByteSource;
import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.file.InputKind;
import io.crosspatch.gateway.file.Transmission;
import java.util.Iterator;
import java.util.List;

/** Captures, as input for {@code convert} and {@code play}: the clear transmissions of one stream. */
public final class CaptureKind implements InputKind {

    @Override
    public List<String> names() {
        return List.of("pcap", "pcapng", "cap");
    }

    @Override
    public boolean recognises(String head) {
        return PcapFile.recognises(head) || PcapNgFile.recognises(head);
    }

    @Override
    public boolean hasStreams() {
        return true;
    }

    @Override
    public Iterator<Transmission> open(ByteSource source, FormatChoice choice) {
        return Extraction.of(Capture.survey(source, choice), source, choice.selection());
    }
}
