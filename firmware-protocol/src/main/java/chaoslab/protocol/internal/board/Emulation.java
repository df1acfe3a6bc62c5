package chaoslab.protocol.internal.board;

import chaoslab.core.internal.random.BlockSeed;
import chaoslab.protocol.internal.scpi.Argument;
import chaoslab.protocol.internal.scpi.CommandTable;
import chaoslab.protocol.internal.scpi.Replies;
import chaoslab.protocol.internal.scpi.ScpiError;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What sets a virtual instrument apart on the wire: a reserved serial number, and one more command. */
public final class Emulation {
    public static final String SERIAL = "EMULATED";
    private static final String SEED = ":SIMulation:SEED";

    private Emulation() {}

    public static String seedCommand(BlockSeed seed) {
        return Replies.shortForm(SEED) + " " + text(seed);
    }

    public static String seedQuery() {
        return Replies.shortForm(SEED) + "?";
    }

    /** A seed as the command takes it and the query returns it. */
    public static String text(BlockSeed seed) {
        return seed.seed() + "," + seed.point() + "," + seed.block();
    }

    public static void declareSeed(CommandTable commands, Supplier<BlockSeed> current, Consumer<BlockSeed> reseed) {
        commands.reading(SEED, () -> text(current.get()))
                .command(
                        SEED,
                        request -> reseed.accept(new BlockSeed(
                                exactLong(request.atMost(3).argument(0)),
                                request.argument(1).integer(0, Integer.MAX_VALUE),
                                request.argument(2).integer(0, Integer.MAX_VALUE))));
    }

    private static long exactLong(Argument argument) {
        try {
            return Long.parseLong(argument.text());
        } catch (NumberFormatException notWhole) {
            throw ScpiError.DATA_TYPE.refusal();
        }
    }
}
