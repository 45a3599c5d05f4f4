package org.stopband.files.internal.hdf5;

import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.array.NpyField;

/**
 * A dataset's item, or one field of its records.
 *
 * @param parts a real number, a real and an imaginary one, or none
 * @param problem why there are none
 */
record Field(String name, List<Part> parts, String problem) {
  /** The bits of IEEE 754's fraction, by the bytes of the number. */
  private static final Map<Integer, Integer> FRACTION_BITS = Map.of(2, 10, 4, 23, 8, 52);

  /** A real number at a byte of the item. */
  record Part(NpyField type, int offset) {}

  static boolean areRecords(DataType type) {
    return type instanceof CompoundDataType && complexParts(type).isEmpty();
  }

  static List<Field> allOf(DataType type) {
    if (!areRecords(type)) {
      return List.of(of("", type, 0));
    }
    return ((CompoundDataType) type)
        .getMembers().stream()
            .map(
                member ->
                    isArray(member)
                        ? new Field(
                            member.getName(),
                            List.of(),
                            "holds an array in each row; save that by itself")
                        : of(member.getName(), member.getDataType(), member.getOffset()))
            .toList();
  }

  private static boolean isArray(CompoundDataMember member) {
    return member.getDataType() instanceof ArrayDataType
        || (member.getDimensionSize() != null && member.getDimensionSize().length > 0);
  }

  private static Field of(String name, DataType type, int offset) {
    NpyField real = number(type);
    List<Part> parts = real != null ? List.of(new Part(real, 0)) : complexParts(type);
    return new Field(
        name,
        parts.stream().map(part -> new Part(part.type, offset + part.offset)).toList(),
        "holds "
            + describe(type)
            + "; save plain booleans, integers, float16 to float64 or complex numbers");
  }

  private static String describe(DataType type) {
    if (type instanceof VariableLength ragged) {
      return ragged.isVariableLengthString() ? "text" : "lists of varying length";
    }
    if (type instanceof FloatingPoint || type instanceof FixedPoint) {
      return "numbers of an unusual precision, such as long doubles";
    }
    if (type instanceof CompoundDataType || type instanceof ArrayDataType) {
      return "nested records or arrays";
    }
    return type instanceof StringData ? "text" : "references, times or opaque bytes";
  }

  /** h5py and netCDF call the parts r and i, and MATLAB real and imag. */
  private static List<Part> complexParts(DataType type) {
    if (!(type instanceof CompoundDataType compound) || compound.getMembers().size() != 2) {
      return List.of();
    }
    Map<String, Part> parts = new HashMap<>();
    for (CompoundDataMember member : compound.getMembers()) {
      NpyField number = number(member.getDataType());
      if (number != null && !isArray(member)) {
        parts.put(member.getName(), new Part(number, member.getOffset()));
      }
    }
    return Stream.of(List.of("r", "i"), List.of("real", "imag"))
        .filter(parts.keySet()::containsAll)
        .flatMap(names -> names.stream().map(parts::get))
        .toList();
  }

  /** The type as NumPy has it, if it is a real number. Booleans are enumerations or bit fields. */
  static @Nullable NpyField number(DataType type) {
    if (type instanceof EnumDataType named) {
      return number(named.getBaseType());
    }
    int bits = 8 * type.getSize();
    String kind;
    if (type instanceof FixedPoint whole && whole.getBitPrecision() == bits) {
      kind = whole.isSigned() ? "i" : "u";
    } else if (type instanceof BitField field && field.getBitPrecision() == bits) {
      kind = "u";
    } else if (type instanceof FloatingPoint real && isIeee(real)) {
      kind = "f";
    } else {
      return null;
    }
    String order = ((OrderedDataType) type).getByteOrder().equals(ByteOrder.BIG_ENDIAN) ? ">" : "<";
    NpyField number = NpyField.of("", order + kind + type.getSize(), new long[0]);
    return number.isNumber() ? number : null;
  }

  private static boolean isIeee(FloatingPoint type) {
    int fraction = FRACTION_BITS.getOrDefault(type.getSize(), -1);
    int exponent = 8 * type.getSize() - 1 - fraction;
    return type.getMantissaSize() == fraction
        && type.getExponentSize() == exponent
        && type.getExponentLocation() == fraction
        && type.getExponentBias() == (1 << (exponent - 1)) - 1;
  }
}
