package chaoslab.core.internal.extraction;

import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.Segment;
import java.util.stream.IntStream;

/** Extraction's speed, beside that of only reading the same samples as volts. */
final class ExtractionBenchmark {
    private ExtractionBenchmark() {}

    public static void main(String[] arguments) {
        BoardWaveform waveform = new BoardWaveform(400_000, 25.3, 0.001, 0.002, false);
        Segment clocked = waveform.segment("clk", "x", "y", "z");
        Segment bare = waveform.segment("x", "y", "z");
        double reading =
                rate(clocked, () -> clocked.channels().values().forEach(trace -> trace.read(0, (int) trace.length())));
        double withClock = rate(clocked, () -> SampleExtractor.withClock(clocked, "clk"));
        double blind = rate(bare, () -> SampleExtractor.blind(bare));
        System.out.println(Text.format(
                "M samples/s: reading %.0f, with a clock %.0f (%.2f), blind %.0f (%.2f)",
                reading, withClock, withClock / reading, blind, blind / reading));
    }

    private static double rate(Segment segment, Runnable work) {
        return IntStream.range(0, 8)
                .mapToDouble(round -> {
                    long start = System.nanoTime();
                    work.run();
                    return 1e3
                            * (double) segment.length()
                            * segment.channels().size()
                            / (double) (System.nanoTime() - start);
                })
                .max()
                .orElseThrow();
    }
}
