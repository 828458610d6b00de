// Hamming weights over GF(3) or GF(4) up to length 64, on one thread, with one word for each line through zero.
// Input: rows, length, field size, then the entries of at least 6 independent rows. In GF(4), 2 is w and 3 is 1 + w.
#include <stdint.h>
#include <stdio.h>

struct planes {
    uint64_t one, two;
};

static int field, inner_rows, inner_words = 1;
static struct planes scaled[64][4];
static uint64_t inner_one[1024], inner_two[1024], singles[65], doubles[256 * 256];

static struct planes sum(struct planes a, struct planes b) {
    if (field == 4) return (struct planes){a.one ^ b.one, a.two ^ b.two};
    uint64_t a_zero = ~(a.one | a.two), b_zero = ~(b.one | b.two);
    return (struct planes){(a.one & b_zero) | (a_zero & b.one) | (a.two & b.two),
                           (a.two & b_zero) | (a_zero & b.two) | (a.one & b.one)};
}

// Two weights share one increment, which halves the stores.
static void count(struct planes word, int row) {
    if (row >= inner_rows) {
        for (int scalar = 0; scalar < field; scalar++) count(sum(word, scaled[row][scalar]), row - 1);
        return;
    }
    int words = inner_words;
    uint16_t pairs[512];
    uint8_t *weights = (uint8_t *)pairs;
    for (int i = 0; i < words; i++)
        weights[i] = __builtin_popcountll((word.one ^ inner_one[i]) | (word.two ^ inner_two[i]));
    for (int i = 0; i < words / 2; i++) doubles[pairs[i]]++;
    if (words & 1) singles[weights[words - 1]]++;
}

int main(void) {
    int rows, length;
    if (scanf("%d %d %d", &rows, &length, &field) != 3) return 1;
    for (int row = 0; row < rows; row++) {
        struct planes *word = scaled[row];
        for (int column = 0; column < length; column++) {
            uint64_t entry;
            if (scanf("%lu", &entry) != 1) return 1;
            word[1].one |= (entry & 1) << column;
            word[1].two |= (entry >> 1) << column;
        }
        word[2] = field == 3 ? sum(word[1], word[1]) : (struct planes){word[1].two, word[1].one ^ word[1].two};
        word[3] = sum(word[1], word[2]);
    }
    for (; inner_words * field <= 1024; inner_rows++, inner_words *= field)
        for (int i = inner_words; i < inner_words * field; i++) {
            struct planes earlier = {inner_one[i % inner_words], inner_two[i % inner_words]};
            struct planes word = sum(earlier, scaled[inner_rows][i / inner_words]);
            inner_one[i] = word.one;
            inner_two[i] = word.two;
        }
    for (int row = inner_rows; row < rows; row++) count(scaled[row][1], row - 1);
    uint64_t totals[65] = {0};
    for (int i = 0; i < inner_words; i++) totals[__builtin_popcountll(inner_one[i] | inner_two[i])]++;
    for (int weight = 0; weight <= length; weight++) {
        for (int other = 0; other <= length; other++)
            singles[weight] += doubles[256 * weight + other] + doubles[256 * other + weight];
        totals[weight] += (field - 1) * singles[weight];
        if (totals[weight]) printf("%d %lu\n", weight, totals[weight]);
    }
    return 0;
}
