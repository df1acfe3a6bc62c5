package chaoslab.protocol.internal.scpi;

import chaoslab.core.internal.text.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** The IEEE 488.2 status registers and the SCPI error queue. */
public final class Status {
    private static final int QUEUE_LENGTH = 16;
    private static final int OPERATION_COMPLETE = 1;
    private static final int POWER_ON = 128;
    private static final int SERVICE_REQUEST = 64;

    private final Deque<ScpiException> errors = new ArrayDeque<>();
    private int events = POWER_ON;
    private int eventEnable;
    private int serviceEnable;
    private boolean replyWaiting;

    public void report(ScpiException error) {
        events |= switch (-error.code() / 100) {
            case 1 -> 32;
            case 2 -> 16;
            case 4 -> 4;
            default -> 8;
        };
        if (errors.size() < QUEUE_LENGTH) {
            errors.add(error);
        } else {
            errors.removeLast();
            errors.add(ScpiError.QUEUE_OVERFLOW.refusal());
        }
    }

    /** Removes the oldest error. */
    public Optional<ScpiException> nextError() {
        return Optional.ofNullable(errors.poll());
    }

    /** Adds the SCPI error queries, which not every vendor has. Codes are written with {@code codeFormat}. */
    public void declareErrorQueue(CommandTable table, String codeFormat) {
        table.reading(":SYSTem:ERRor[:NEXT]", () -> {
                    ScpiException error = nextError().orElseGet(() -> new ScpiException(0, "No error"));
                    return Text.format(codeFormat + ",\"%s\"", error.code(), error.text());
                })
                .reading(":SYSTem:ERRor:COUNt", errors::size);
    }

    void declare(CommandTable table) {
        table.action("*CLS", this::clear)
                .action("*OPC", () -> events |= OPERATION_COMPLETE)
                .action("*WAI", () -> {})
                .reading("*OPC", () -> 1)
                .reading("*TST", () -> 0)
                .reading("*ESR", this::takeEvents)
                .reading("*STB", this::statusByte)
                .setting("*ESE", () -> eventEnable, mask -> eventEnable = mask.integer(0, 255))
                .setting("*SRE", () -> serviceEnable, mask -> serviceEnable = mask.integer(0, 255) & ~SERVICE_REQUEST);
    }

    void setReplyWaiting(boolean waiting) {
        replyWaiting = waiting;
    }

    void powerOn() {
        clear();
        events = POWER_ON;
        eventEnable = 0;
        serviceEnable = 0;
    }

    private void clear() {
        events = 0;
        errors.clear();
    }

    private int takeEvents() {
        int taken = events;
        events = 0;
        return taken;
    }

    private int statusByte() {
        int summary = (errors.isEmpty() ? 0 : 4) | (replyWaiting ? 16 : 0) | ((events & eventEnable) == 0 ? 0 : 32);
        return summary | ((summary & serviceEnable) == 0 ? 0 : SERVICE_REQUEST);
    }
}
