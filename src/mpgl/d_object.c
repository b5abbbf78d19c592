#include "mpgl/d_object.h"

#include "dmachine/object.h"

// An object file has no gaps, so END fills them; and END is its last word.
void mpgl_add_d_object(Buffer *out, const PackedWord *words, size_t count) {
    mt_program *program = program_new(NULL, MT_FULL);
    for (size_t i = 0; i < count; i++) {
        Word word = {.m = words[i].width ? (uint16_t)words[i].bits : M_END};
        if (words[i].width == NANO_BITS)
            word = program_nano_word(program, words[i].bits << (64 - NANO_BITS));
        program_add(program, word, (Origin){0});
    }
    if (!count || !is_end(ARRAY_LAST(program->words)))
        program_add(program, (Word){.m = M_END}, (Origin){0});
    add_object_lines(out, program, program->words.count);
    mt_program_free(program);
}
