package chaoslab.instruments.internal.bench;

import chaoslab.instruments.internal.io.SharedFiles;
import chaoslab.instruments.internal.scpi.Endpoint;
import chaoslab.instruments.internal.transport.Address;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;

/** Remembers, from run to run, that the operator was asked to leave the bench otherwise than its file says. */
record WiringNote(Optional<Path> file) {
    private static final String KEY = "wiring";

    static WiringNote of(Optional<Endpoint> scope) {
        return new WiringNote(scope.map(Endpoint::address)
                .filter(Address::isExternal)
                .map(address -> SharedFiles.note(address.toString(), KEY)));
    }

    Optional<String> read() {
        return file.map(note -> SharedFiles.read(note).getProperty(KEY));
    }

    void write(String wiring) {
        Properties content = new Properties();
        content.setProperty(KEY, wiring);
        file.ifPresent(note -> SharedFiles.write(note, content));
    }

    void remove() {
        file.ifPresent(SharedFiles::remove);
    }
}
