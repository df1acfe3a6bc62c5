package chaoslab.instruments.internal.files.reading;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.error.LabException;
import chaoslab.core.internal.text.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/** MATLAB's .mat of versions 5 to 7: its longest real vectors and tables are the columns, and a scalar may give the interval. */
final class Matlab {
    private Matlab() {}

    static WaveformFile read(Path file) {
        WaveformReader.requireUnpackable((double) file.toFile().length());
        try (Source source = Sources.openStreamingFile(file.toFile());
                MatFile variables =
                        Mat5.newReader(source).setBufferAllocator(new Budget()).readMat()) {
            return interpret(variables);
        } catch (LabException | CancellationException own) {
            throw own;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            // The library takes memory for the lengths that a file declares.
            throw new InvalidInputException(
                    "It is a MATLAB file that is cut short, or that uses a feature which chaoslab lacks.",
                    "Copy it again, or save it as CSV.",
                    failure);
        }
    }

    private static WaveformFile interpret(MatFile variables) {
        Map<String, Matrix> tables = new LinkedHashMap<>();
        List<String> header = new ArrayList<>();
        List<String> unused = new ArrayList<>();
        for (MatFile.Entry entry : variables.getEntries()) {
            if (!(entry.getValue() instanceof Matrix matrix) || matrix.isComplex() || matrix.getNumDimensions() > 2)
                unused.add(entry.getName());
            else if (matrix.getNumElements() == 1) header.add(entry.getName() + " = " + matrix.getDouble(0));
            else if (matrix.getNumElements() > 1) tables.put(entry.getName(), matrix);
        }
        int longest = tables.values().stream()
                .mapToInt(Matlab::length)
                .max()
                .orElseThrow(() -> OtherFormats.refusal(
                        "a MATLAB file with no vector of real numbers outside a struct or a cell",
                        "Save one vector for each channel, and one named t."));
        List<Columns.Column> columns = new ArrayList<>();
        tables.forEach((name, table) -> {
            if (length(table) < longest) unused.add(name);
            else columns.addAll(columns(name, table));
            WaveformReader.channels(Math.max(1, columns.size() - 1));
        });
        List<String> warnings = new ArrayList<>();
        if (!unused.isEmpty())
            warnings.add("These variables are left out: " + Text.quote(String.join(", ", unused)) + ".");
        return StatedInterval.in(header).applyTo(Columns.interpret("MATLAB", columns, warnings));
    }

    private static int length(Matrix table) {
        return Math.max(table.getNumRows(), table.getNumCols());
    }

    private static List<Columns.Column> columns(String name, Matrix table) {
        boolean upright = table.getNumRows() >= table.getNumCols();
        int width = Math.min(table.getNumRows(), table.getNumCols());
        WaveformReader.channels(Math.max(1, width - 1));
        try (TemporaryBuffer collected = new TemporaryBuffer()) {
            for (int sample = 0; sample < length(table); sample++)
                for (int column = 0; column < width; column++)
                    collected.add(upright ? table.getDouble(sample, column) : table.getDouble(column, sample));
            return collected.columns(width).stream()
                    .map(trace -> new Columns.Column(ColumnHeader.of(width == 1 ? name : "", ""), trace))
                    .toList();
        }
    }

    /** Checks the lengths that the file declares for its arrays, before memory is taken. */
    private static final class Budget implements BufferAllocator {
        private long taken;

        @Override
        public ByteBuffer allocate(int bytes) {
            taken += bytes;
            WaveformReader.requireUnpackable((double) taken);
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }
}
