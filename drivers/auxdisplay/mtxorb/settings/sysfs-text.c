// SPDX-License-Identifier: GPL-2.0
/* The attributes for the text on the screen. */

#include <linux/sysfs.h>

#include "settings.h"

static struct mtxorb_text *to_text(struct device *dev)
{
	return mtxorb_dev_settings(dev)->text;
}

static ssize_t screen_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb_text *text = to_text(dev);
	size_t len;

	mutex_lock(&text->lock);
	len = mtxorb_screen_to_utf8(&text->screen, buf, PAGE_SIZE - 1);
	mutex_unlock(&text->lock);
	return len;
}
static DEVICE_ATTR_ADMIN_RO(screen);

static int set_flag(struct device *dev, bool *flag, const char *buf)
{
	struct mtxorb_text *text = to_text(dev);
	unsigned int value;

	if (mtxorb_parse_number(buf, &value) || value > 1)
		return -EINVAL;

	mutex_lock(&text->lock);
	WRITE_ONCE(*flag, value);
	mutex_unlock(&text->lock);
	return 0;
}

static ssize_t line_wrap_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_text(dev)->screen.line_wrap));
}

static ssize_t line_wrap_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	return set_flag(dev, &to_text(dev)->screen.line_wrap, buf) ?: count;
}
static DEVICE_ATTR_RW(line_wrap);

static ssize_t auto_scroll_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_text(dev)->screen.auto_scroll));
}

static ssize_t auto_scroll_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	return set_flag(dev, &to_text(dev)->screen.auto_scroll, buf) ?: count;
}
static DEVICE_ATTR_RW(auto_scroll);

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n",
			  mtxorb_encoding_names[READ_ONCE(to_text(dev)->screen.encoding)]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct mtxorb_text *text = to_text(dev);
	int encoding = sysfs_match_string(mtxorb_encoding_names, buf);

	if (encoding < 0)
		return encoding;

	mutex_lock(&text->lock);
	WRITE_ONCE(text->screen.encoding, encoding);
	mutex_unlock(&text->lock);
	return count;
}
static DEVICE_ATTR_RW(encoding);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n",
			  mtxorb_rom_names[READ_ONCE(to_text(dev)->screen.rom)]);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	int rom = sysfs_match_string(mtxorb_rom_names, buf);

	if (rom < 0)
		return rom;

	mtxorb_text_set_rom(to_text(dev), rom);
	return count;
}
static DEVICE_ATTR_RW(rom);

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mtxorb_text *text = to_text(dev);

	return mtxorb_notice_read(text, &text->message.notice, buf);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	return mtxorb_message_write(to_text(dev), (const u8 *)buf, count) ?: count;
}
static DEVICE_ATTR_RW(message);

#if IS_ENABLED(CONFIG_MTXORB_LAYERS)
static ssize_t message_row_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_text(dev)->message.row));
}

static ssize_t message_row_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	unsigned int row;

	if (mtxorb_parse_number(buf, &row))
		return -EINVAL;

	return mtxorb_message_set_row(to_text(dev), row) ?: count;
}
static DEVICE_ATTR_RW(message_row);
#endif

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_text(dev)->screen.size.columns);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_text(dev)->message.step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	unsigned int ms;

	if (mtxorb_parse_number(buf, &ms))
		return -EINVAL;

	mtxorb_message_set_step(to_text(dev), ms);
	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static struct attribute *text_attrs[] = {
	&dev_attr_screen.attr,
	&dev_attr_line_wrap.attr,
	&dev_attr_auto_scroll.attr,
	&dev_attr_encoding.attr,
	&dev_attr_rom.attr,
	&dev_attr_message.attr,
#if IS_ENABLED(CONFIG_MTXORB_LAYERS)
	&dev_attr_message_row.attr,
#endif
	&dev_attr_num_chars.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

const struct attribute_group mtxorb_text_group = {
	.attrs = text_attrs,
};
