package chaoslab.app.internal.experiment.link;

import chaoslab.app.internal.bench.CaptureLabel;
import chaoslab.app.internal.bench.Purpose;
import chaoslab.core.internal.error.InvalidInputException;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.TrainedReceiver;
import chaoslab.core.internal.masking.ReceivedSignal;
import chaoslab.core.internal.masking.Prbs;
import chaoslab.core.internal.random.BlockSeed;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Carries bytes over a link. The generator repeats each packet, so a capture begins anywhere in it, and the preamble says where. */
record PacketLink(MaskedLink link, TrainedReceiver detector) {
    private static final int PREAMBLE = 96;
    private static final int LONGEST = 16_000;
    private static final BitPattern MARK = BitPattern.of(Prbs.PRBS7);
    /** Whitens the payload, since timing needs transitions. */
    private static final BitPattern SCRAMBLER = BitPattern.of(Prbs.PRBS15);

    record Delivery(byte[] bytes, long wireBits, long bitErrors) {}

    /** The payload bytes that fit in so many bits on the wire. */
    static long capacity(MaskedLink link, double wireBits) {
        int packet = PREAMBLE + 8 * payloadBytes(link);
        return (long) (wireBits - PREAMBLE * Math.ceil(wireBits / packet)) / 8;
    }

    static int payloadBytes(MaskedLink link) {
        int bytes = (Math.min(
                                Math.min(LONGEST, link.bitsACapture() - 4),
                                link.setup.direct() ? LONGEST : link.context.bench().longestPattern())
                        - PREAMBLE)
                / 8;
        if (bytes < 16)
            throw new InvalidInputException(
                    "The scope's memory holds too few bits for a packet.",
                    "Raise --rate, or use a scope with a deeper memory.");
        return bytes;
    }

    Delivery carry(byte[] message, BlockSeed first) {
        int size = payloadBytes(link);
        byte[] arrived = new byte[message.length];
        long wireBits = 0;
        long errors = 0;
        BlockSeed block = first;
        for (int from = 0; from < message.length; from += size, block = block.next()) {
            link.context.progress("Sending", (double) from / message.length);
            int bytes = Math.min(size, message.length - from);
            int length = PREAMBLE + 8 * bytes;
            BitSet sent = scrambled(BitSet.valueOf(Arrays.copyOfRange(message, from, from + bytes)), length);
            BitSet received = receive(
                    link.capture(
                            new BitPattern(sent, length, Optional.empty()),
                            CaptureLabel.of(Purpose.PACKET),
                            block,
                            length + 2L),
                    length);
            BitSet payload = received.get(PREAMBLE, length);
            payload.xor(SCRAMBLER.from(1000, length - PREAMBLE));
            System.arraycopy(Arrays.copyOf(payload.toByteArray(), bytes), 0, arrived, from, bytes);
            received.xor(sent);
            errors += received.cardinality();
            wireBits += length;
        }
        return new Delivery(arrived, wireBits, errors);
    }

    private static BitSet scrambled(BitSet payload, int length) {
        payload.xor(SCRAMBLER.from(1000, length - PREAMBLE));
        BitSet packet = MARK.from(0, PREAMBLE);
        payload.stream().forEach(bit -> packet.set(PREAMBLE + bit));
        return packet;
    }

    private BitSet receive(MapSamples samples, int length) {
        BitSynchroniser synchroniser = link.framing();
        BitSet decided = detector.decide(detector.statistics(ReceivedSignal.of(samples), synchroniser.timing(samples)));
        BitPattern turn = new BitPattern(
                decided.get(synchroniser.settlingBits(), synchroniser.settlingBits() + length), length, Optional.empty());
        int start = IntStream.range(0, length)
                .boxed()
                .max(Comparator.comparingLong(at -> IntStream.range(0, PREAMBLE)
                        .filter(i -> turn.at(at + (long) i) == MARK.at(i))
                        .count()))
                .orElseThrow();
        return turn.from(start, length);
    }
}
