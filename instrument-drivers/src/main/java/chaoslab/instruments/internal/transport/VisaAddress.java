package chaoslab.instruments.internal.transport;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A resource that only a vendor's VISA library reaches: GPIB and HiSLIP. */
public record VisaAddress(String resource) implements Address {
    private static final Pattern RESOURCE = Pattern.compile(
            "(?i)(GPIB\\d*::\\d{1,2}(::\\d{1,2})?|TCPIP\\d*::" + TcpAddress.HOST + "::hislip[\\d,]*)(::INSTR)?");

    static Optional<Address> parse(String resource) {
        Matcher match = RESOURCE.matcher(resource);
        if (!match.matches()) return Optional.empty();
        String name = match.group(1).replaceFirst("(?i)^gpib", "GPIB").replaceFirst("^GPIB::", "GPIB0::");
        return Optional.of(new VisaAddress(name + "::INSTR"));
    }

    @Override
    public Transport open(TransportOptions options) throws IOException {
        return new VisaTransport(resource, options);
    }

    @Override
    public String remedy() {
        return "GPIB and HiSLIP need a vendor's VISA library; " + Visa.VARIABLE
                + " can name its file. Check the address against `chaoslab discover`. On a LAN, TCPIP0::host::INSTR needs no library.";
    }

    @Override
    public String toString() {
        return resource;
    }
}
