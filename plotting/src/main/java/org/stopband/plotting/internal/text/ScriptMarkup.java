package org.stopband.plotting.internal.text;

import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * Superscripts and subscripts, written as Unicode's own characters or as ^{…} and _{…}. They are
 * set in ordinary characters, since few fonts have a full and matching set, and Unicode has no
 * subscript y or z.
 */
final class ScriptMarkup {
  private static final String RAISED = "[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹ⁱⁿᵍʰᵀ]+|\\^\\{[^{}]+}";
  static final String LOWERED = "[₊₋₀-₉ₐₑₒₓₕ-ₜᵢ-ᵪⱼ]+|_\\{[^{}]+}";

  /** Also finds angle brackets, which come from no font. */
  static final Pattern ANY =
      Pattern.compile("(?<raised>" + RAISED + ")|(?<lowered>" + LOWERED + ")|(?<bracket>[⟨⟩])");

  private ScriptMarkup() {}

  /** The ordinary characters of one script. */
  static String content(String script) {
    return script.endsWith("}")
        ? script.substring(2, script.length() - 1)
        : Normalizer.normalize(script, Normalizer.Form.NFKC);
  }
}
