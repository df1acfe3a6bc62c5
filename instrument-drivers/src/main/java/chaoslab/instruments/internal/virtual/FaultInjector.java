package chaoslab.instruments.internal.virtual;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.text.Text;
import chaoslab.instruments.internal.virtual.scopes.Digitiser;
import chaoslab.protocol.internal.scpi.ScpiDevice;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Injects faults between a bench's ports and its instruments. The bench's lock guards it. */
public final class FaultInjector {
    private static final Pattern LAST_NUMBER = Pattern.compile("([ -~]*[ ,])(-?[\\d.]*[1-9][\\d.]*(?:E-?\\d+)?)");
    private static final Pattern BLOCK = Pattern.compile("(?s)([ -~]{0,32}?)#([1-9])(.*)");

    /** No other message is as long. */
    private static final int SMALLEST_TABLE = 100;

    private final Plan plan;
    private final SeededRandom random;
    private final Digitiser scope;
    private final List<ScpiDevice> devices;
    private final Map<ScpiDevice, byte[]> withheld = new HashMap<>();
    private @Nullable Fault due;
    private int messagesToWait;
    private int injected;

    /**
     * One fault, of any of these kinds, about once in {@code every} messages.
     *
     * @param messy whether the front panels start as a careless last user left them
     */
    public record Plan(List<Fault> kinds, int every, boolean messy) {
        public static final Plan NONE = new Plan(List.of(), 1000, false);
    }

    FaultInjector(Plan plan, long seed, Digitiser scope, List<ScpiDevice> devices) {
        this.plan = plan;
        this.scope = scope;
        this.devices = devices;
        random = new SeededRandom(seed);
    }

    /** The fault strikes at the first message that it can, once that many have passed. */
    public void schedule(Fault fault, int afterMessages) {
        due = fault;
        messagesToWait = afterMessages;
    }

    /** Sends about half of these commands, if the plan asks for a mess. */
    void applyLeftovers(ScpiDevice device, List<String> leftovers) {
        if (plan.messy)
            leftovers.stream()
                    .filter(command -> random.below(2) == 0)
                    .forEach(command -> device.respond(command.getBytes(ISO_8859_1)));
    }

    /** How many faults have struck. */
    public int injected() {
        return injected;
    }

    /** Hands a message to its device, and returns the pieces that go back. */
    List<byte[]> relay(ScpiDevice device, byte[] message) throws IOException {
        if (due == null && !plan.kinds.isEmpty())
            schedule(plan.kinds.get(random.below(plan.kinds.size())), random.below(2 * plan.every));
        messagesToWait = Math.max(-1, messagesToWait - 1);
        // Some jobs upload nothing, and must still meet the other faults.
        if (due == Fault.BAD_UPLOAD && plan.kinds.size() > 1 && random.below(plan.every) == 0) due = null;
        if (injects(Fault.DROP)) throw new IOException("the connection was reset");
        if (injects(Fault.POWER_CYCLE))
            devices.get(random.below(devices.size())).powerCycle();
        if (injects(Fault.STALE)) scope.ignoreNextArming();
        if (injects(Fault.NO_TRIGGER)) scope.missNextTrigger();
        if (message.length > SMALLEST_TABLE && injects(Fault.BAD_UPLOAD)) {
            boolean statesLength = new String(message, 0, SMALLEST_TABLE, ISO_8859_1).contains(",#");
            if (!statesLength) device.respond(Arrays.copyOf(message, message.length / 2));
            return List.of();
        }
        List<byte[]> pieces = new ArrayList<>();
        if (withheld.containsKey(device)) pieces.add(withheld.remove(device));
        byte[] reply = device.respond(due == Fault.CLAMP ? clamped(message) : message);
        if (reply.length == 0 || injects(Fault.LOST)) return pieces;
        if (injects(Fault.LATE)) withheld.put(device, reply);
        else if (injects(Fault.SPLIT)) pieces.addAll(split(reply));
        else pieces.add(due == Fault.SHORT_BLOCK || due == Fault.EMPTY_BLOCK ? shortened(reply) : reply);
        return pieces;
    }

    private boolean injects(Fault fault) {
        if (due != fault || messagesToWait >= 0) return false;
        due = null;
        injected++;
        return true;
    }

    private byte[] clamped(byte[] message) {
        Matcher command = LAST_NUMBER.matcher(new String(message, 0, Math.min(message.length, 200), ISO_8859_1));
        if (!command.matches() || !command.group(2).matches("-?\\d+(\\.\\d+)?(E-?\\d{1,2})?") || !injects(Fault.CLAMP))
            return message;
        return (command.group(1)
                        + new BigDecimal(command.group(2))
                                .multiply(new BigDecimal("0.5"))
                                .stripTrailingZeros()
                                .toPlainString())
                .getBytes(ISO_8859_1);
    }

    private List<byte[]> split(byte[] reply) {
        int first = random.below(Math.min(reply.length, 12));
        int second = first + random.below(reply.length - first);
        return Stream.of(
                        Arrays.copyOf(reply, first),
                        Arrays.copyOfRange(reply, first, second),
                        Arrays.copyOfRange(reply, second, reply.length))
                .filter(piece -> piece.length > 0)
                .toList();
    }

    private byte[] shortened(byte[] reply) {
        Matcher block = BLOCK.matcher(new String(reply, ISO_8859_1));
        if (!block.matches()) return reply;
        int digits = Integer.parseInt(block.group(2));
        int length = Integer.parseInt(block.group(3), 0, digits, 10);
        boolean empty = injects(Fault.EMPTY_BLOCK);
        if (!empty && !injects(Fault.SHORT_BLOCK)) return reply;
        int kept = empty ? 0 : random.below(length);
        String count = Text.format("%0" + digits + "d", empty || random.below(2) == 0 ? kept : length);
        return (block.group(1) + "#" + digits + count + block.group(3).substring(digits, digits + kept)
                        + block.group(3).substring(digits + length))
                .getBytes(ISO_8859_1);
    }
}
