"""A hash table of spellings."""

from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcmp, memcpy, strcspn, strncmp

from glsl.language.job cimport Job, allocate


cdef void double_buckets(Job* job, WordTable* table) noexcept nogil:
    cdef int count = max(2 * table.bucket_count, 64), i
    cdef Word** buckets = <Word**>allocate(job, count * sizeof(Word*))
    cdef Word* word
    for i in range(table.bucket_count):
        while table.buckets[i] != NULL:
            word = table.buckets[i]
            table.buckets[i] = word.next
            word.next = buckets[word.hash % count]
            buckets[word.hash % count] = word
    table.buckets, table.bucket_count = buckets, count


cdef uint32_t fnv_hash(const char* text, int length) noexcept nogil:
    cdef uint32_t hash = 2166136261U
    cdef int i
    for i in range(length):
        hash = (hash ^ <uint8_t>text[i]) * 16777619U
    return hash


cdef extern Word* intern_word(
    Job* job, WordTable* table, const char* text, int length
) noexcept nogil:
    if table.count == table.bucket_count:
        double_buckets(job, table)
    cdef uint32_t hash = fnv_hash(text, length)
    cdef Word** bucket = &table.buckets[hash % table.bucket_count]
    cdef Word* word = bucket[0]
    while word != NULL:
        if word.hash == hash and word.length == length and memcmp(word.text, text, length) == 0:
            return word
        word = word.next
    word = <Word*>allocate(job, sizeof(Word) + length + 1)
    word.text = <char*>memcpy(word + 1, text, length)
    word.length, word.hash, word.next = length, hash, bucket[0]
    bucket[0] = word
    table.count += 1
    return word


cdef extern bint is_among(const char* text, const char* words) noexcept nogil:
    """`words` are separated by spaces."""
    cdef size_t length
    while words[0]:
        length = strcspn(words, " ")
        if strncmp(text, words, length) == 0 and text[length] == 0:
            return True
        words += length + (words[length] != 0)
    return False
