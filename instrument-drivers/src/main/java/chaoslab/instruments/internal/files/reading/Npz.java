package chaoslab.instruments.internal.files.reading;

import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.internal.waveform.Trace;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A capture from a run folder. */
final class Npz {
    private static final long LARGEST_ARRAY = 1L << 30;

    private Npz() {}

    static WaveformFile read(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            List<String> names = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith("_scale.npy"))
                    .map(name -> name.replace("_scale.npy", ""))
                    .toList();
            if (names.isEmpty()) throw WaveformFiles.foreign();
            WaveformFiles.channels(names.size());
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
            return new WaveformFile("chaoslab capture", channels, List.of());
        } catch (ZipException | EOFException | IllegalArgumentException broken) {
            throw new BadInput("It is a damaged archive.", "Copy it again.", broken);
        }
    }

    private static Trace array(ZipFile zip, String name, int fewest) throws IOException {
        ZipEntry entry = zip.getEntry(name + ".npy");
        if (entry == null) throw WaveformFiles.damaged("it lacks " + Text.quote(name));
        try (Spool spool = new Spool();
                InputStream in = zip.getInputStream(entry)) {
            spool.add(in, LARGEST_ARRAY);
            Trace values = Npy.columns(spool.bytes()).get(0).trace();
            if (values.length() < fewest) throw WaveformFiles.damaged(Text.quote(name) + " is too short");
            return values;
        }
    }
}
