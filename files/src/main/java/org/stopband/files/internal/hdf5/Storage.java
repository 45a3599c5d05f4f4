package org.stopband.files.internal.hdf5;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.Constants;
import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.stopband.files.internal.TextFiles;

/**
 * The bytes of an open file. Nothing is allocated that the file does not hold, and the sum of all
 * reads is limited, which ends any cycle in a damaged tree. Damage throws an unchecked exception.
 */
final class Storage implements HdfBackingStorage {
  static final int CHECKSUM = 4;

  final Path file;
  private final FileChannel channel;
  private final Superblock superblock;
  private final long base;
  private final long size;
  private long allowance;

  Storage(Path file, FileChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    size = channel.size();
    base = Hdf5Signature.offset(channel);
    superblock = Superblock.readSuperblock(channel, base);
    allowance = 8 * size + (1 << 20);
    if (superblock.getEndOfFileAddress() - superblock.getBaseAddressByte() > size - base) {
      throw new Unreadable(
          "this HDF5 file is cut short; close it in the program that writes it, and copy it again");
    }
  }

  static void require(boolean sound) {
    if (!sound) {
      throw new IllegalArgumentException("a damaged structure");
    }
  }

  long rootAddress() {
    return superblock instanceof Superblock.SuperblockV0V1 old
        ? new SymbolTableEntry(this, old.getRootGroupSymbolTableAddress() - base)
            .getObjectHeaderAddress()
        : ((Superblock.SuperblockV2V3) superblock).getRootGroupObjectHeaderAddress();
  }

  long address(ByteBuffer in) {
    return Utils.readBytesAsUnsignedLong(in, getSizeOfOffsets());
  }

  long length(ByteBuffer in) {
    return Utils.readBytesAsUnsignedLong(in, getSizeOfLengths());
  }

  /** An address of all ones stands for what was never written. */
  boolean isWritten(long address) {
    return address != Constants.UNDEFINED_ADDRESS >>> (64 - 8 * getSizeOfOffsets());
  }

  /** What lies between a signature and a checksum. The length counts neither. */
  ByteBuffer checked(long address, String signature, long length) {
    ByteBuffer block = map(address, signature.length() + length + CHECKSUM);
    require(ISO_8859_1.encode(signature).equals(block.slice(0, signature.length())));
    ChecksumUtils.validateChecksum(block);
    return block.slice(signature.length(), (int) length).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public ByteBuffer readBufferFromAddress(long address, int length) {
    return map(address, length);
  }

  @Override
  public ByteBuffer map(long address, long length) {
    require(address >= 0);
    return mapNoOffset(base + address, length);
  }

  @Override
  public ByteBuffer mapNoOffset(long position, long length) {
    require(position >= 0 && length >= 0 && length <= size - position && length < allowance);
    allowance -= length + 1;
    try {
      TextFiles.requireRoom(file, (double) length);
      var bytes = ByteBuffer.allocate((int) length).order(ByteOrder.LITTLE_ENDIAN);
      while (bytes.hasRemaining()) {
        require(channel.read(bytes, position + bytes.position()) > 0);
      }
      return bytes.flip();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public long getUserBlockSize() {
    return base;
  }

  @Override
  public Superblock getSuperblock() {
    return superblock;
  }

  @Override
  public FileChannel getFileChannel() {
    return channel;
  }

  @Override
  public int getSizeOfOffsets() {
    return superblock.getSizeOfOffsets();
  }

  @Override
  public int getSizeOfLengths() {
    return superblock.getSizeOfLengths();
  }

  /** The channel is closed by whoever opened it. */
  @Override
  public void close() {}

  @Override
  public long size() {
    return size;
  }

  @Override
  public boolean inMemory() {
    return false;
  }
}
