/* fst_format.h: the constants of FST, GTKWave's format, that we read or write. */
#pragma once

/* A file is a sequence of sections. Each begins with its type and its length. */
enum fst_section_type {
    FST_SECTION_HEADER = 0,
    FST_SECTION_CHANGES = 1,
    FST_SECTION_BLACKOUTS = 2, /* The times of $dumpoff and $dumpon. */
    FST_SECTION_GEOMETRY = 3,  /* The signals' widths. */
    FST_SECTION_HIERARCHY_GZIP = 4,
    FST_SECTION_CHANGES_SHARED = 5, /* A signal may refer to another's chain. */
    FST_SECTION_HIERARCHY_LZ4 = 6,
    FST_SECTION_HIERARCHY_LZ4_TWICE = 7,
    FST_SECTION_CHANGES_SIGNED = 8, /* The same, with references as negative numbers. */
    FST_SECTION_WRAPPER = 254,      /* A whole FST in gzip. */
    FST_SECTION_UNFINISHED = 255
};

/* Of the chains in a block of changes. */
enum fst_compression { FST_ZLIB = 'Z' /* Or gzip. */, FST_LZ4 = '4', FST_FASTLZ = 'F' };

enum { FST_LONGEST_VARINT = 10 }; /* Bytes. */

/* In the header. */
enum { FST_LANGUAGE_VERILOG = 0 };

/* An entry of the hierarchy begins with one of these, or with a variable's type. */
enum fst_tag {
    FST_TAG_ATTRIBUTE = 252,
    FST_TAG_ATTRIBUTE_END = 253,
    FST_TAG_SCOPE = 254,
    FST_TAG_UPSCOPE = 255
};

/* The type and the subtype of an attribute that is a comment. */
enum { FST_ATTRIBUTE_GENERAL = 0, FST_ATTRIBUTE_COMMENT = 0 };

/* The other types are listed by name in fst/from_vcd.c. */
enum fst_scope_type { FST_SCOPE_MODULE = 0 };

enum fst_variable_type {
    FST_VARIABLE_EVENT = 0,
    FST_VARIABLE_INTEGER = 1,
    FST_VARIABLE_PARAMETER = 2,
    FST_VARIABLE_REAL = 3,
    FST_VARIABLE_REAL_PARAMETER = 4,
    FST_VARIABLE_WIRE = 16,
    FST_VARIABLE_PORT = 18,
    FST_VARIABLE_REALTIME = 20,
    FST_VARIABLE_STRING = 21,
    FST_VARIABLE_SHORTREAL = 29,
    FST_VARIABLE_LAST = FST_VARIABLE_SHORTREAL
};

/* The levels of a scalar other than 0 and 1. A change gives one by its index here. */
#define FST_OTHER_LEVELS "xzhuwl-?"

/* The direction of a variable that is not known to be a port. */
enum { FST_NO_DIRECTION = 0 };
