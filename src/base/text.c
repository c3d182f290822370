#include "base/text.h"

#include <stdio.h>
#include <string.h>

int dw_fold(char letter)
{
    if (letter == '-')
        return '_';
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool dw_same_word(const char *a, const char *b)
{
    while (*a && dw_fold(*a) == dw_fold(*b)) {
        a++;
        b++;
    }
    return !*a && !*b;
}

static int digit_value(char digit)
{
    int letter = dw_fold(digit);

    if (digit >= '0' && digit <= '9')
        return digit - '0';
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : 16;
}

static bool parse_integer(const char *text, const char *end, int64_t *value)
{
    bool negative = text < end && *text == '-';
    int base = 10;
    int64_t sum = 0;

    if (text < end && (*text == '-' || *text == '+'))
        text++;
    if (end - text > 2 && text[0] == '0' && dw_fold(text[1]) == 'x') {
        base = 16;
        text += 2;
    }
    if (text == end)
        return false;
    for (; text < end; text++) {
        int digit = digit_value(*text);

        if (digit >= base || sum > (INT64_MAX - digit) / base)
            return false;
        sum = sum * base + digit;
    }
    *value = negative ? -sum : sum;
    return true;
}

bool dw_parse_integer(const char *text, int64_t *value)
{
    return parse_integer(text, text + strlen(text), value);
}

bool dw_choice_next(const char **choices, dw_choice *choice)
{
    const char *word = *choices + strspn(*choices, " ");
    size_t length = strcspn(word, " ");
    size_t name_length = strcspn(word, "= ");
    size_t kept = name_length < sizeof choice->name ? name_length : sizeof choice->name - 1;
    int64_t value = choice->value + 1;

    if (name_length < length)
        (void)parse_integer(word + name_length + 1, word + length, &value);
    memcpy(choice->name, word, kept);
    choice->name[kept] = '\0';
    choice->value = (int)value;
    *choices = word + length;
    return length > 0;
}

bool dw_choice_by_name(const char *choices, const char *name, dw_choice *choice)
{
    for (choice->value = -1; dw_choice_next(&choices, choice);)
        if (dw_same_word(choice->name, name))
            return true;
    return false;
}

bool dw_choice_by_value(const char *choices, int64_t value, dw_choice *choice)
{
    for (choice->value = -1; dw_choice_next(&choices, choice);)
        if (choice->value == value)
            return true;
    return false;
}

void dw_choice_list(const char *choices, char *list, size_t capacity)
{
    dw_choice choice = {.value = -1};

    list[0] = '\0';
    while (dw_choice_next(&choices, &choice)) {
        size_t used = strlen(list);

        (void)snprintf(list + used, capacity - used, "%s%s", used ? ", " : "", choice.name);
    }
}

uint32_t dw_utf8_next(const char **text)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)(*text)++;
    int following = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    uint32_t code = bytes[0] & (0x3FU >> following);

    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return DW_REPLACEMENT_CHARACTER;
    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return DW_REPLACEMENT_CHARACTER;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < least[following] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return DW_REPLACEMENT_CHARACTER;
    *text += following;
    return code;
}

size_t dw_text_encode(const char *text, dw_charset charset, bool keep_controls, uint8_t *bytes,
                      size_t capacity)
{
    size_t length = 0;

    for (; *text; length++) {
        uint32_t code = dw_utf8_next(&text);
        bool kept = (code >= ' ' && code <= '~') || (keep_controls && code < ' ') ||
                    (charset == DW_LATIN1 && code >= 0xA0 && code <= 0xFF);

        if (length < capacity)
            bytes[length] = kept ? (uint8_t)code : '?';
    }
    return length;
}

void dw_text_printable(const uint8_t *bytes, size_t size, char *text, size_t capacity)
{
    size_t length = size < capacity ? size : capacity - 1;

    for (size_t i = 0; i < length; i++)
        text[i] = (char)(bytes[i] >= ' ' && bytes[i] <= '~' ? bytes[i] : '?');
    text[length] = '\0';
}
