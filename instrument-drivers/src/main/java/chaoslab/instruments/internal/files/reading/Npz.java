package chaoslab.instruments.internal.files.reading;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.signal.Trace;
import chaoslab.instruments.internal.files.CaptureArchive;
import chaoslab.instruments.internal.files.CaptureMetadata;
import chaoslab.instruments.internal.files.NpzFile;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A capture from a run folder, or any archive of columns. */
final class Npz {
    private static final long LARGEST_ARRAY = 1L << 30;

    private Npz() {}

    static WaveformFile read(Path file) throws IOException {
        try (ZipFile zip = NpzFile.open(file)) {
            CaptureMetadata metadata = NpzFile.metadata(zip);
            List<String> names = CaptureArchive.channels(zip);
            if (names.isEmpty()) return columns(zip).with(metadata);
            WaveformReader.channels(names.size());
            Trace time = array(zip, "time", 2);
            List<WaveformFile.Channel> channels = new ArrayList<>();
            for (String name : names) {
                double[] scale = array(zip, name + "_scale", 4).read(0, 4);
                Trace volts = array(zip, name, 1).map(code -> code * scale[0] + scale[1]);
                if (zip.getEntry(name + "_error.npy") != null) {
                    double[] error = array(zip, name + "_error", 3).read(0, 3);
                    volts = new ChannelError(error[0], error[1], error[2]).correct(volts, time.at(1));
                }
                channels.add(new WaveformFile.Channel(
                        name, "V", volts, TimeAxis.even(time.at(0), time.at(1), volts.length())));
            }
            return new WaveformFile("chaoslab capture", channels, List.of()).with(metadata);
        } catch (ZipException | EOFException | JsonProcessingException | IllegalArgumentException broken) {
            String how = broken instanceof ZipException ? ": " + broken.getMessage() : "";
            throw new InvalidInputException("It is a damaged archive" + how + ".", "Copy it again.", broken);
        }
    }

    /** Arrays of one length, as NumPy's savez writes them. */
    private static WaveformFile columns(ZipFile zip) throws IOException {
        List<String> names = new ArrayList<>();
        for (String entry : zip.stream().map(ZipEntry::getName).toList())
            if (entry.endsWith(".npy") && !NpzFile.isMetadata(zip, entry)) names.add(entry.replaceFirst("\\.npy$", ""));
        if (names.isEmpty()) throw OtherFormats.archive(zip);
        WaveformReader.channels(Math.max(1, names.size() - 1));
        List<Columns.Column> columns = new ArrayList<>();
        for (String name : names) columns.add(new Columns.Column(ColumnHeader.of(name, ""), array(zip, name, 1)));
        if (columns.stream()
                        .mapToLong(column -> column.trace().length())
                        .distinct()
                        .count()
                > 1)
            throw new InvalidInputException(
                    "Its arrays differ in length.", "Save one array for each channel, and one for the time.");
        return Columns.interpret("NumPy", columns, new ArrayList<>());
    }

    private static Trace array(ZipFile zip, String name, int fewest) throws IOException {
        ZipEntry entry = zip.getEntry(name + ".npy");
        if (entry == null) throw WaveformReader.damaged("it lacks " + Text.quote(name));
        try (TemporaryBuffer collected = new TemporaryBuffer();
                InputStream in = zip.getInputStream(entry)) {
            collected.add(in, LARGEST_ARRAY);
            List<Columns.Column> columns = Npy.columns(collected.bytes());
            if (columns.size() > 1)
                throw new InvalidInputException(
                        "Its array " + Text.quote(name) + " is a table.",
                        "Save one array for each channel, or the table as .npy.");
            Trace values = columns.get(0).trace();
            if (values.length() < fewest) throw WaveformReader.damaged(Text.quote(name) + " is too short");
            return values;
        }
    }
}
