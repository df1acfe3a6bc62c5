package chaoslab.instruments.internal.files.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.TextEncoding;
import chaoslab.instruments.internal.files.Sidecar;
import chaoslab.instruments.internal.io.FileProblems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Recognises a file by its first bytes, and reads it. */
public final class WaveformReader {
    private static final long LARGEST = 4L << 30;
    static final int LARGEST_UNPACKED = 128 << 20;
    private static final int SNIFFED = 1 << 16;

    private WaveformReader() {}

    public static WaveformFile read(Path file) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file))
                throw new InvalidInputException("It is a folder, a pipe or a device.", "Name a regular file.");
            if (Files.size(file) > LARGEST)
                throw new InvalidInputException(
                        "It passes the limit of 4 GB for a waveform file.",
                        "Save a shorter record, or a binary format.");
            List<String> warnings = new ArrayList<>();
            WaveformFile found = recognise(file, ByteSource.map(file)).with(Sidecar.read(file, warnings::add));
            return warnings.isEmpty() ? found : found.warned(warnings.get(0));
        } catch (IOException failure) {
            Cancellation.check();
            throw FileProblems.reading(file, failure);
        } catch (InvalidInputException bad) {
            throw bad.at(file.toString());
        }
    }

    private static WaveformFile recognise(Path file, ByteSource bytes) throws IOException {
        if (bytes.size() == 0) throw new InvalidInputException("It is empty.", "Save the waveform again.");
        String start = bytes.text(0, (int) Math.min(SNIFFED, bytes.size()));
        String opening = start.substring(0, Math.min(80, start.length()));
        if (opening.matches("(?s)[AR]G\\d\\d.*") && opening.contains("\0")) return KeysightBin.read(bytes);
        if (opening.contains("WAVEDESC") && opening.contains("\0"))
            return LecroyTrace.read(bytes, opening.indexOf("WAVEDESC"));
        if (opening.startsWith(":WFM#00", 2) && opening.contains("\0")) return TektronixWfm.read(bytes);
        if (opening.matches("(?s)RIF[FX]....WAVE.*")) return Wav.read(bytes);
        if (opening.startsWith("\u0089HDF")) return Hdf5.read(file, bytes);
        if (opening.startsWith("MATLAB 5.0 MAT-file")) return Matlab.read(file);
        OtherFormats.refuseByStart(opening);
        if (opening.startsWith(":WFM")) return TektronixIsf.read(bytes);
        if (opening.startsWith("\u0093NUMPY")) return Npy.read(bytes);
        if (opening.startsWith("PK\3\4")) return Npz.read(file);
        if (start.replace("\0", "").matches("(?s).{0,3}Title:.*\\nNo\\. Variables:.*")) return SpiceRaw.read(bytes);
        return TableReader.read(file, TextEncoding.of(start.getBytes(ISO_8859_1)));
    }

    static InvalidInputException foreign() {
        return new InvalidInputException(
                "It is not a waveform file that chaoslab knows.",
                "Save it as CSV, or in another format that docs/files.md lists.");
    }

    static InvalidInputException damaged(String how) {
        return new InvalidInputException("It is damaged: " + how + ".", "Copy or save it again.");
    }

    static InvalidInputException notAWaveform(String what) {
        return new InvalidInputException(
                "It holds " + what + ", not a waveform in time.", "Save the channels themselves.");
    }

    static InvalidInputException tooManyStretches(long count) {
        return new InvalidInputException(
                Text.format("It has %,d segments, past the limit of %,d.", count, TimeAxis.MOST_STRETCHES),
                "Save fewer.");
    }

    /** For what a library can only unpack in memory. */
    static void requireUnpackable(double bytes) {
        if (bytes > LARGEST_UNPACKED)
            throw new InvalidInputException(
                    "It passes the limit of 128 MB for samples that must be unpacked in memory.",
                    "Save a shorter record, or save it as uncompressed HDF5 or as .npy.");
    }

    static int channels(long count) {
        if (count > 64)
            throw new InvalidInputException(
                    "It has " + count + " channels, past the limit of 64.",
                    "Keep one column for each channel, and a row for each sample.");
        if (count < 1) throw damaged("it has no channel");
        return (int) count;
    }
}
