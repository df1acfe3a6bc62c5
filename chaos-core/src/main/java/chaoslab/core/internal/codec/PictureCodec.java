package chaoslab.core.internal.codec;

import chaoslab.core.internal.concurrent.Cancellation;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jtransforms.dct.DoubleDCT_2D;

/** Tiles of 8 by 8 through a DCT, with one step for all coefficients. Each block of the payload says which tiles it holds. */
final class PictureCodec {
    private static final int SIDE = 8;
    private static final int AREA = SIDE * SIDE;
    private static final int INDEX_BITS = 20;
    private static final int COUNT_BITS = 10;
    private static final int BLOCK = ReedSolomon.MOST_DATA;
    /** Steps are in sixteenths of a grey level. */
    private static final double UNIT = 16;
    /** Rounding towards zero a little saves more in bits than it costs in error. */
    private static final double ROUNDING = 0.35;

    private static final int[] ZIGZAG = IntStream.range(0, AREA)
            .boxed()
            .sorted(Comparator.comparingInt(i -> i / SIDE + i % SIDE))
            .mapToInt(i -> i)
            .toArray();

    private PictureCodec() {}

    /** The finest step at which the picture fits. */
    static int stepFor(Media.Picture picture, int capacity) {
        double[][] tiles = transformed(picture);
        int fine = (int) UNIT / 2;
        int coarse = 1 << 15;
        while (fine < coarse) {
            Cancellation.check();
            int middle = (fine + coarse) / 2;
            if (pack(tiles, middle).length <= capacity) coarse = middle;
            else fine = middle + 1;
        }
        return Math.min(fine, 1 << 11);
    }

    static byte[] encode(Media.Picture picture, int step) {
        return pack(transformed(picture), step);
    }

    /** A lost tile takes the mean of the one above it. */
    static Media.Picture decode(byte[] payload, BitSet damaged, int width, int height, int step) {
        int across = (width + SIDE - 1) / SIDE;
        int[][] levels = new int[across * ((height + SIDE - 1) / SIDE)][];
        for (int block = damaged.nextClearBit(0);
                block * BLOCK < payload.length;
                block = damaged.nextClearBit(block + 1)) {
            BitStream in = new BitStream(Arrays.copyOfRange(payload, block * BLOCK, (block + 1) * BLOCK));
            int first = in.take(INDEX_BITS);
            int end = Math.min(levels.length, first + in.take(COUNT_BITS));
            for (int tile = first; tile < end; tile++)
                levels[tile] = takeTile(in, tile == first ? new int[AREA] : levels[tile - 1]);
        }
        byte[] pixels = new byte[width * height];
        DoubleDCT_2D dct = new DoubleDCT_2D(SIDE, SIDE);
        for (int tile = 0; tile < levels.length; tile++) {
            if (levels[tile] == null)
                levels[tile] = Arrays.copyOf(new int[] {tile < across ? 0 : levels[tile - across][0]}, AREA);
            double[] values = new double[AREA];
            for (int i = 0; i < AREA; i++) values[ZIGZAG[i]] = levels[tile][i] * (step / UNIT);
            dct.inverse(values, true);
            for (int i = 0; i < AREA; i++) {
                int x = tile % across * SIDE + i % SIDE;
                int y = tile / across * SIDE + i / SIDE;
                if (x < width && y < height)
                    pixels[y * width + x] = (byte) Math.max(0, Math.min(255, Math.round(values[i] + 128)));
            }
        }
        return new Media.Picture(width, height, pixels);
    }

    private static double[][] transformed(Media.Picture picture) {
        int across = (picture.width() + SIDE - 1) / SIDE;
        DoubleDCT_2D dct = new DoubleDCT_2D(SIDE, SIDE);
        double[][] tiles = new double[across * ((picture.height() + SIDE - 1) / SIDE)][AREA];
        for (int tile = 0; tile < tiles.length; tile++) {
            for (int i = 0; i < AREA; i++)
                tiles[tile][i] = (picture.pixels()[
                                        Math.min(picture.height() - 1, tile / across * SIDE + i / SIDE)
                                                        * picture.width()
                                                + Math.min(picture.width() - 1, tile % across * SIDE + i % SIDE)]
                                & 0xff)
                        - 128;
            dct.forward(tiles[tile], true);
        }
        return tiles;
    }

    private static byte[] pack(double[][] tiles, int step) {
        ByteArrayOutputStream payload = new ByteArrayOutputStream();
        for (int tile = 0; tile < tiles.length; ) {
            BitStream out = new BitStream(new byte[0]);
            int first = tile;
            out.position = INDEX_BITS + COUNT_BITS;
            int end = out.position;
            for (int[] before = new int[AREA]; tile < tiles.length && tile - first + 1 < 1 << COUNT_BITS; tile++) {
                double[] values = tiles[tile];
                int[] levels = Arrays.stream(ZIGZAG)
                        .map(i -> (int)
                                Math.copySign(Math.abs(values[i]) * UNIT / step + (i == 0 ? 0.5 : ROUNDING), values[i]))
                        .toArray();
                putTile(out, levels, before);
                if (out.position > 8 * BLOCK && tile > first) break;
                end = out.position;
                before = levels;
            }
            out.position = 0;
            out.put(first, INDEX_BITS);
            out.put(tile - first, COUNT_BITS);
            out.position = end;
            payload.writeBytes(out.bytes(tile < tiles.length ? BLOCK : Math.min(BLOCK, (end + 7) / 8)));
        }
        return payload.toByteArray();
    }

    /** The change of the mean; how many other coefficients are not zero; and for each, the zeros before it, its size and its sign. */
    private static void putTile(BitStream out, int[] levels, int[] before) {
        int change = levels[0] - before[0];
        out.putGolomb(change > 0 ? 2 * change - 1 : -2 * change, 3);
        int left = count(levels);
        out.putGolomb(left, order(count(before)));
        for (int i = 1, last = 0, size = 2 + left / 4; left > 0; i++) {
            if (levels[i] == 0) continue;
            out.putGolomb(i - last - 1, order(last / (4 + 2 * left)));
            out.putGolomb(Math.abs(levels[i]) - 1, order(size - 1));
            out.put(levels[i] < 0 ? 1 : 0, 1);
            size = (size + Math.abs(levels[i])) / 2;
            last = i;
            left--;
        }
    }

    private static int[] takeTile(BitStream in, int[] before) {
        int[] levels = new int[AREA];
        int change = in.takeGolomb(3);
        levels[0] = before[0] + (change % 2 == 1 ? (change + 1) / 2 : -change / 2);
        int left = Math.min(AREA - 1, in.takeGolomb(order(count(before))));
        for (int last = 0, size = 2 + left / 4; left > 0; left--) {
            last += 1 + in.takeGolomb(order(last / (4 + 2 * left)));
            if (last >= AREA) break;
            int magnitude = 1 + in.takeGolomb(order(size - 1));
            levels[last] = in.take(1) == 1 ? -magnitude : magnitude;
            size = (size + magnitude) / 2;
        }
        return levels;
    }

    private static int count(int[] levels) {
        return (int) Arrays.stream(levels, 1, AREA).filter(level -> level != 0).count();
    }

    /** The Golomb order that suits values of about this size. */
    private static int order(int expected) {
        return Math.min(5, 31 - Integer.numberOfLeadingZeros(Math.max(1, expected)));
    }
}
