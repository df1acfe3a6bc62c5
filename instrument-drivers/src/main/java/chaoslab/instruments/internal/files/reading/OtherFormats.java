package chaoslab.instruments.internal.files.reading;

import chaoslab.core.error.InvalidInputException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** Formats that chaoslab knows by sight and does not read. */
final class OtherFormats {
    private static final String UNPACK = "Unpack it first.";
    private static final String SPREADSHEET = "Save the sheet as CSV.";

    /** @param start matches the file's first bytes */
    private record Format(String start, String name, String remedy) {}

    private static final List<Format> ALL = List.of(
            new Format(
                    "TDS[mh]..\0\0",
                    "a LabVIEW TDMS file",
                    "Open it with NI's Excel importer and save the group's sheet as CSV, or have LabVIEW write a .lvm file."),
            // Its header has a type below 5000, two sizes, a flag for complex numbers, and the name's length.
            new Format(
                    ".[\0-\20]\0\0.{8}[\0\1]\0\0\0[\2-@]\0\0\0[A-Za-z]",
                    "a MATLAB file of level 4, as PicoScope writes",
                    "Save it as CSV, or load it in MATLAB or Octave and `save -v7` it."),
            new Format("MATLAB 7\\.3", "a MATLAB file of version 7.3", "In MATLAB, `save -v7` it."),
            new Format("\u00a5\u00a5|\1\u00ff\u00ff\u00ff", "a Rigol .wfm file", "Save it as CSV or .bin."),
            new Format("SPB[A-Z0-9]{3}.{0,4}\0", "an Owon .bin file", "Save it as CSV."),
            new Format(
                    "RF64|fLaC|OggS\0|ID3[\2-\4]|FORM....AIF",
                    "a sound file in a format other than plain WAV",
                    "Save it as WAV, in PCM."),
            new Format("\u001f\u008b|BZh\\d1AY|\u00fd7zXZ|7z\u00bc\u00af|Rar!\u001a", "a compressed archive", UNPACK),
            new Format("\u00d0\u00cf\u0011\u00e0", "an Excel or other Office file", SPREADSHEET));

    private OtherFormats() {}

    static void refuseByStart(String start) {
        for (Format format : ALL)
            if (Pattern.compile(format.start, Pattern.DOTALL).matcher(start).lookingAt())
                throw refusal(format.name, format.remedy);
    }

    /** For an archive that holds no NumPy array. */
    static InvalidInputException archive(ZipFile zip) {
        if (zip.getEntry("metadata") != null && zip.getEntry("version") != null)
            return refusal(
                    "a sigrok session",
                    "Export it as CSV from PulseView, or with `sigrok-cli -i FILE -O csv:time=true`.");
        if (zip.getEntry("xl/workbook.xml") != null || zip.getEntry("content.xml") != null)
            return refusal("a spreadsheet", SPREADSHEET);
        return refusal("a ZIP archive", UNPACK);
    }

    static InvalidInputException refusal(String format, String remedy) {
        return new InvalidInputException("It is " + format + ", which chaoslab does not read.", remedy);
    }
}
