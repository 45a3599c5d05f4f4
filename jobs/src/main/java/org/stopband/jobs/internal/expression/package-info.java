/**
 * The expression language of job files. Text is parsed to a tree, which compiles to a number, an
 * operator or a function of variables. Not public API.
 */
@NullMarked
package org.stopband.jobs.internal.expression;

import org.jspecify.annotations.NullMarked;
