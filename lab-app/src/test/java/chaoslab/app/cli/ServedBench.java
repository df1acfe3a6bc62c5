package chaoslab.app.cli;

import chaoslab.app.config.BenchFile;
import chaoslab.app.config.BenchSettings;
import chaoslab.instruments.internal.virtual.VirtualBench;
import chaoslab.instruments.internal.virtual.VirtualBenchConfig;
import chaoslab.instruments.internal.virtual.VirtualPort;
import chaoslab.instruments.internal.virtual.serve.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** A virtual bench on loopback TCP or pseudo-terminals, with a bench file for it. */
public final class ServedBench implements AutoCloseable {
    public final VirtualBench bench;
    public final Map<String, Server> servers = new LinkedHashMap<>();

    public ServedBench(VirtualBenchConfig design, boolean serial, Path file) throws IOException {
        bench = new VirtualBench(design, 0);
        BenchSettings settings = BenchSettings.NONE;
        for (Map.Entry<String, VirtualPort> port : bench.ports().entrySet()) {
            Server server = serial
                    ? Server.onTerminal(port.getValue())
                    : Server.onTcp(port.getValue(), InetAddress.getLoopbackAddress());
            servers.put(port.getKey(), server);
            settings =
                    settings.with(port.getKey() + ".address", server.address().toString());
        }
        Files.writeString(file, BenchFile.text(settings));
    }

    @Override
    public void close() {
        servers.values().forEach(Server::close);
    }
}
