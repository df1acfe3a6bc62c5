# docs/firmware.md describes the targets.
BUILD ?= build
SERIAL ?= 0
MESSAGES ?= 200000

BOARDS = digital supervisor
CORE = $(wildcard core/*.c)
HEADERS = $(wildcard */*.h)
CHIP = stm32f405/chip.c stm32f405/serial.c

# A fused multiply and add would round the datapath's constants otherwise.
FLAGS = -std=c99 -pedantic -Wall -Wextra -Wshadow -Wconversion -Werror -ffp-contract=off -Icore -Istm32f405
SANITIZE = -g -O1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
ARM = arm-none-eabi-gcc $(FLAGS) -mcpu=cortex-m4 -mthumb -O2 -nostartfiles --specs=nano.specs --specs=nosys.specs \
	-T stm32f405/memory.ld -Wl,--gc-sections,--fatal-warnings -DSERIAL_NUMBER='"$(SERIAL)"'
SOURCES = $(filter %.c,$^)

.PHONY: host stm32f405 stm32f405-supervisor check clean

host: $(BOARDS:%=$(BUILD)/%)
stm32f405: $(BUILD)/stm32f405.elf
stm32f405-supervisor: $(BUILD)/stm32f405-supervisor.elf

check: $(BOARDS:%=$(BUILD)/fuzz-%) $(BOARDS:%=$(BUILD)/registers-%)
	for board in $(BOARDS); do $(BUILD)/registers-$$board && $(BUILD)/fuzz-$$board $(MESSAGES) || exit 1; done

clean:
	rm -rf $(BUILD)

$(BUILD):
	mkdir -p $@

$(BOARDS:%=$(BUILD)/%): $(BUILD)/%: boards/%.c $(CORE) host/main.c host/no_pins.c $(HEADERS) | $(BUILD)
	$(CC) $(FLAGS) -O2 $(SOURCES) -o $@

$(BUILD)/stm32f405.elf: boards/digital.c stm32f405/digital_pins.c
$(BUILD)/stm32f405-supervisor.elf: boards/supervisor.c stm32f405/supervisor_pins.c
$(BUILD)/stm32f405.elf $(BUILD)/stm32f405-supervisor.elf: $(CORE) $(CHIP) stm32f405/startup.c stm32f405/memory.ld $(HEADERS) | $(BUILD)
	$(ARM) $(SOURCES) -o $@

$(BUILD)/fuzz-%: boards/%.c $(CORE) test/fuzz.c host/no_pins.c $(HEADERS) | $(BUILD)
	$(CC) $(FLAGS) $(SANITIZE) $(SOURCES) -o $@

$(BUILD)/registers-digital: FLAGS += -DDIGITAL
$(BUILD)/registers-%: boards/%.c stm32f405/%_pins.c $(CORE) $(CHIP) test/registers.c $(HEADERS) | $(BUILD)
	$(CC) $(FLAGS) -DFAKE_REGISTERS $(SOURCES) -o $@
