package chaoslab.instruments.internal.scope;

import chaoslab.instruments.internal.session.ErrorQueue;
import chaoslab.instruments.internal.session.InstrumentFault;
import chaoslab.instruments.internal.session.Numbers;
import chaoslab.instruments.internal.session.Panel;
import chaoslab.instruments.internal.session.Scpi;
import chaoslab.instruments.internal.session.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The checks that every dialect's download shares. */
final class Downloads {
    /** Fetches up to {@code count} points from index {@code first}, counted from 0. */
    interface Chunk {
        byte[] fetch(int first, int count);
    }

    private Downloads() {}

    /** Advances by what arrives, since scopes may send less than was asked for, and stops at the first empty chunk. */
    static byte[] inChunks(Scpi scpi, int points, int width, int chunkPoints, Chunk chunk) {
        if ((long) points * width > Scpi.LARGEST_BLOCK || points <= 0 || chunkPoints <= 0)
            throw incomplete(scpi, 0, points);
        byte[] record = new byte[points * width];
        for (int done = 0; done < points; ) {
            byte[] part = chunk.fetch(done, Math.min(chunkPoints, points - done));
            if (part.length == 0 || part.length % width != 0)
                throw incomplete(scpi, done + part.length / width, points);
            System.arraycopy(part, 0, record, done * width, part.length);
            done += part.length / width;
        }
        return record;
    }

    /** A record that comes as one block must come whole. */
    static byte[] whole(Scpi scpi, String query, int points, int width, int lineFeeds) {
        if (points <= 0) throw incomplete(scpi, 0, points);
        byte[] record = scpi.queryBlock(query, (long) points * width, lineFeeds);
        if (record.length != points * width) throw incomplete(scpi, record.length / width, points);
        return record;
    }

    /** The ten numbers that Rigol and Keysight call a preamble. One model answers +0 the first time it is asked. */
    static double[] preamble(Scpi scpi) {
        String reply = scpi.query(":WAV:PRE?");
        if (!reply.contains(",")) reply = scpi.query(":WAV:PRE?");
        double[] fields = Stream.of(reply.split(",", -1))
                .mapToDouble(field -> Numbers.parse(field).orElse(Double.NaN))
                .toArray();
        if (fields.length != 10 || !Arrays.stream(fields).allMatch(Double::isFinite))
            throw scpi.unexpected(":WAV:PRE?", reply);
        return fields;
    }

    /** Makes settings that hold for one download only, and reads them back. */
    static void select(Scpi scpi, ErrorQueue errors, Setting... settings) {
        new Panel(scpi, errors).apply("download", List.of(settings));
    }

    private static InstrumentFault incomplete(Scpi scpi, int received, int expected) {
        return InstrumentFault.passing(
                scpi.name() + ": the download ended after " + received + " of " + expected + " points.",
                "Check the link; over USB, try the LAN instead.");
    }
}
