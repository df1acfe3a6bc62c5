package chaoslab.app.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.instruments.internal.Mutations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaptureIndexTest {
    private static final String INDEX = """
      file,kept,step,point,block,purpose,signals,clocks,bits,clock_hz,noise_v,gamma,mismatch,amplitude_v,rate_bps,pattern,mixing
      point000-block000.npz,true,0,0,0,sync,clk z zr,2000,0,500000.0,0.0,-1.0,0.0,,,,
      point001-block000.npz,true,0,1,0,bits,clk w wr data,0,900,500000.0,0.0,,,0.2,10000.0,prbs15,output
      """;

    @TempDir
    Path run;

    @Test
    void onlyARowThatWasCutShortIsLeftOut() throws IOException {
        int firstRowsEnd = INDEX.indexOf("\npoint001");
        for (int end = INDEX.indexOf('\n') + 1; end <= INDEX.length(); end++) {
            int whole = (end >= firstRowsEnd ? 1 : 0) + (end >= INDEX.length() - 1 ? 1 : 0);
            assertThat(read(INDEX.substring(0, end).getBytes(UTF_8))).hasSize(whole);
        }
    }

    @Test
    void aDamagedIndexIsReadOrRefused() {
        Mutations.survive(List.of(INDEX.getBytes(UTF_8)), 500, this::read);
    }

    private List<CaptureEntry> read(byte[] content) throws IOException {
        Files.createDirectories(run.resolve("captures"));
        Files.write(run.resolve(CaptureIndex.FILE), content);
        return CaptureIndex.read(run);
    }
}
