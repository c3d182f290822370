/* Screens, and the run-time properties of their objects. */
#include "glcm21/sim/module.h"

#include <string.h>

#define CLASS(name) (1UL << M21_##name)

enum {
    ARRAY_AT = 3,
    ARRAY_BYTES = ARRAY_AT + 2 * 64,
    TOUCH_ANSWER_BYTES = 7,
    NUMBER_BOX_DIGITS = 8,
    OBJECT_US = 2000,
};

static const char no_object[] = "the loaded screen has no such object with this property";
static const char not_a_flag[] = "the command byte is neither 0 nor 1";

static m21_object *find(const m21_call *call, unsigned long classes)
{
    int type = call->data[0];
    int id = call->data[1];

    if (!dw_m21_is_object_id(type, id) || !(classes >> type & 1) ||
        !call->module->objects[type][id].type)
        return NULL;
    return &call->module->objects[type][id];
}

static const char *redraw(m21_call *call, const m21_object *object)
{
    call->work_us += OBJECT_US;
    dw_m21_draw_object(call, object);
    return NULL;
}

void dw_m21_load(m21_call *call, int screen)
{
    m21_module *module = call->module;

    module->screen = screen;
    memset(module->objects, 0, sizeof module->objects);
    for (const dispwire_sim_item *item = dw_sim_next_item(call->sim, NULL); item;
         item = dw_sim_next_item(call->sim, item)) {
        if (item->kind != DISPWIRE_SIM_ITEM_OBJECT || item->screen != screen)
            continue;

        m21_object *object = &module->objects[item->type][item->id];

        *object = (m21_object){.type = (m21_class)item->type,
                               .area = {item->x, item->y, item->width, item->height},
                               .status = M21_VISIBLE | M21_NO_ERROR};
        memcpy(object->text, item->data, item->data_size);
        redraw(call, object);
    }
}

static const char *load_screen(m21_call *call)
{
    if (call->data[0] >= M21_SCREENS)
        return "there is no such screen";
    if (call->module->screen != M21_NO_SCREEN && call->module->screen != call->data[0])
        return "another screen has not been unloaded";
    dw_m21_load(call, call->data[0]);
    return NULL;
}

static const char *unload_screen(m21_call *call)
{
    if (call->data[0] >= M21_SCREENS)
        return "there is no such screen";
    dw_m21_load(call, M21_NO_SCREEN);
    dw_sim_fill(call->sim, dw_sim_screen(call->sim), DISPWIRE_WHITE);
    return NULL;
}

static const char *set_flag(m21_call *call, unsigned long classes, uint8_t flag)
{
    m21_object *object = find(call, classes);

    if (!object)
        return no_object;
    if (call->data[2] > 1)
        return not_a_flag;
    object->status = (uint8_t)(call->data[2] ? object->status | flag : object->status & ~flag);
    /* The module keeps neither these two's text nor a chart's points. */
    if ((object->type == M21_LABEL || object->type == M21_TEXT_BOX) && flag != M21_CURSOR)
        object->text[0] = '\0';
    if (object->type == M21_CHART)
        object->value = 0;
    return redraw(call, object);
}

static const char *highlight(m21_call *call)
{
    return set_flag(call,
                    CLASS(LABEL) | CLASS(TEXT_BOX) | CLASS(CHECK_BOX) | CLASS(RADIO_BUTTON) |
                        CLASS(BUTTON) | CLASS(BITMAP),
                    M21_HIGHLIGHTED);
}

static const char *check(m21_call *call)
{
    return set_flag(call, CLASS(CHECK_BOX) | CLASS(RADIO_BUTTON), M21_ON);
}

static const char *click(m21_call *call)
{
    return set_flag(call, CLASS(BUTTON), M21_ON);
}

static const char *cursor(m21_call *call)
{
    return set_flag(call, CLASS(TEXT_BOX), M21_CURSOR);
}

static const char *visible(m21_call *call)
{
    return set_flag(call, ~(CLASS(TEXT_FIELD) | CLASS(ANIMATION) | CLASS(LIST_BOX)), M21_VISIBLE);
}

static const char *scroll(m21_call *call)
{
    m21_object *list = find(call, CLASS(LIST_BOX));

    if (!list)
        return no_object;
    if (call->data[2] > 1)
        return not_a_flag;
    list->value = dw_clamp(list->value + (call->data[2] ? 1 : -1), 0, dw_m21_last_value(list));
    return redraw(call, list);
}

static const char *value(m21_call *call)
{
    m21_object *object =
        find(call, CLASS(BAR_GRAPH) | CLASS(IMAGE_SEQUENCE) | CLASS(LINEAR_GAGE) | CLASS(SLIDER));

    if (!object)
        return no_object;
    object->value = dw_min(call->data[2], dw_m21_last_value(object));
    return redraw(call, object);
}

static const char *check_number(const uint8_t *text, size_t length)
{
    size_t points = 0;

    for (size_t i = 0; i < length; i++) {
        if (text[i] == '.' && i > 0 && text[i - 1] >= '0' && text[i - 1] <= '9')
            points++;
        else if (!strchr("0123456789+- :", text[i]))
            return "a character has no digit bitmap";
    }
    return length - points > NUMBER_BOX_DIGITS ? "there are more than 8 digits" : NULL;
}

static const char *text(m21_call *call)
{
    m21_object *object = find(call, CLASS(LABEL) | CLASS(TEXT_BOX) | CLASS(NUMBER_BOX));
    size_t length = call->size - 2;
    const char *fault = dw_m21_check_text(call->data + 2, length);

    if (!object)
        return no_object;
    if (!fault && object->type == M21_NUMBER_BOX)
        fault = check_number(call->data + 2, length);
    if (fault)
        return fault;
    memcpy(object->text, call->data + 2, length);
    object->text[length] = '\0';
    return redraw(call, object);
}

static const char *restyle(m21_call *call, m21_object *shape, int draw_style, int fill_style)
{
    m21_object hidden = *shape;

    if (draw_style > M21_DASH || fill_style > M21_NO_FILL)
        return "there is no such style";
    hidden.status = 0;
    redraw(call, &hidden);
    shape->draw_style = (m21_draw_style)draw_style;
    shape->fill_style = (m21_fill_style)fill_style;
    return redraw(call, shape);
}

static const char *draw_style(m21_call *call)
{
    m21_object *shape = find(call, CLASS(LINE) | CLASS(RECTANGLE));

    return shape ? restyle(call, shape, call->data[2], (int)shape->fill_style) : no_object;
}

static const char *fill_style(m21_call *call)
{
    m21_object *shape = find(call, CLASS(CIRCLE) | CLASS(ELLIPSE) | CLASS(RECTANGLE));

    return shape ? restyle(call, shape, (int)shape->draw_style, call->data[2]) : no_object;
}

static const char *clear(m21_call *call)
{
    m21_object *object = find(call, CLASS(LABEL) | CLASS(TEXT_BOX) | CLASS(CHART));

    if (!object)
        return no_object;
    if (object->type == M21_CHART)
        object->value = 0;
    else
        object->text[0] = '\0';
    return redraw(call, object);
}

/* A full chart against time starts again, as an oscilloscope does. */
static const char *pixel(m21_call *call)
{
    m21_object *chart = find(call, CLASS(CHART));

    if (!chart)
        return no_object;
    while (!dw_m21_plot(call, chart, call->data[2], call->data[3]))
        clear(call);
    return NULL;
}

static const char *array(m21_call *call)
{
    m21_object *chart = find(call, CLASS(CHART));
    const char *fault = dw_m21_check_form(call, ARRAY_BYTES, ARRAY_BYTES + 1);

    if (fault)
        return fault;
    if (!chart)
        return no_object;
    if (call->data[2] > 1)
        return not_a_flag;
    if (call->data[2] == 0)
        clear(call);
    for (size_t i = ARRAY_AT; i < ARRAY_BYTES; i += 2)
        dw_m21_plot(call, chart, call->data[i], call->data[i + 1]);
    return NULL;
}

static const char *trigger(m21_call *call)
{
    m21_object *animation = find(call, CLASS(ANIMATION));

    if (!animation)
        return no_object;
    animation->value = (animation->value + 1) % (dw_m21_last_value(animation) + 1);
    return redraw(call, animation);
}

uint8_t dw_m21_object_status(const m21_object *object)
{
    int last = dw_m21_last_value(object);

    if (last == 0)
        return object->status;
    return object->status | (object->value == last ? M21_AT_UPPER_LIMIT : 0) |
           (object->value == 0 ? M21_AT_LOWER_LIMIT : 0);
}

/* An object that the screen lacks reads as 0, which has the error bit. */
static const char *status(m21_call *call)
{
    if (!dw_m21_is_object_id(call->data[0], call->data[1]))
        return "there is no such class or id";
    call->answer[0] = dw_m21_object_status(&call->module->objects[call->data[0]][call->data[1]]);
    call->answer_size = 1;
    return NULL;
}

static const char *touch(m21_call *call)
{
    uint8_t type = call->data[0];
    int x, y;

    if (!dw_m21_is_object_id(type, call->data[2]) || call->data[1] > call->data[2] ||
        type == M21_TEXT_FIELD || type == M21_ANIMATION)
        return "the class or the range of ids cannot be touched";
    call->answer_size = TOUCH_ANSWER_BYTES;
    call->answer[0] = call->module->targets_left ? M21_CALIBRATING : 0;
    if (!dw_m21_finger(call->sim, &x, &y))
        return NULL;
    call->answer[0] = M21_SCREEN_TOUCHED;
    for (uint8_t id = call->data[1]; id <= call->data[2]; id++) {
        const m21_object *object = &call->module->objects[type][id];

        if (!(object->status & M21_VISIBLE) || !dw_rect_has(object->area, x, y))
            continue;
        call->answer[0] |= M21_OBJECT_TOUCHED;
        if (type == M21_LIST_BOX)
            call->answer[0] |= dw_m21_arrow_at(object, x, y);
        call->answer[1] = type;
        call->answer[2] = id;
        dw_put_be16(call->answer + 3, (unsigned)x);
        dw_put_be16(call->answer + 5, (unsigned)y);
        break;
    }
    return NULL;
}

const m21_command dw_m21_object_commands[] = {
    {"Load Screen", 0x3E, 1, 1, load_screen},
    {"Unload Screen", 0x3F, 1, 1, unload_screen},
    {"HighLight", 0x46, 3, 3, highlight},
    {"Check", 0x47, 3, 3, check},
    {"Cursor", 0x48, 3, 3, cursor},
    {"Text", 0x49, 2, 2 + M21_MAX_CAPTION, text},
    {"Clear", 0x4A, 2, 2, clear},
    {"Click", 0x4B, 3, 3, click},
    {"Visible", 0x4E, 3, 3, visible},
    {"Status", 0x4F, 2, 2, status},
    {"Scroll", 0x50, 3, 3, scroll},
    {"Value", 0x51, 3, 3, value},
    {"Trigger", 0x52, 2, 2, trigger},
    {"DrawStyle", 0x53, 3, 3, draw_style},
    {"FillStyle", 0x54, 3, 3, fill_style},
    {"Pixel", 0x55, 4, 4, pixel},
    {"Touch", 0x57, 3, 3, touch},
    {"Array", 0x58, ARRAY_BYTES, ARRAY_BYTES + 1, array},
    {0},
};
