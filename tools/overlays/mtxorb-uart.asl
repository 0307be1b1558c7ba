// SPDX-License-Identifier: GPL-2.0
/*
 * An ACPI table for a module on a PC's own serial port. Put the port's path in
 * place of \_SB.PCI0.SF8.COM2, which is QEMU's; this prints it:
 *
 *   cat /sys/class/tty/ttyS1/device/firmware_node/path
 *
 * (From Linux 6.5, firmware_node is two folders above "device".) "make overlays"
 * builds the table, and the kernel's admin-guide/acpi/ssdt-overlays.rst tells
 * how to load it. The port then belongs to the driver and has no /dev/ttyS node.
 */
DefinitionBlock ("", "SSDT", 2, "MTXORB", "UART", 1)
{
	External (\_SB.PCI0.SF8.COM2, DeviceObj)

	Scope (\_SB.PCI0.SF8.COM2)
	{
		Device (LCD0)
		{
			Name (_HID, "PRP0001")
			Name (_CRS, ResourceTemplate () {
				UartSerialBusV2 (19200, DataBitsEight, StopBitsOne, 0, LittleEndian,
						 ParityTypeNone, FlowControlNone, 80, 80,
						 "\\_SB.PCI0.SF8.COM2")
			})
			Name (_DSD, Package () {
				ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301"),
				Package () {
					Package () { "compatible", "matrix-orbital,lk204-7t-1u" },
					Package () { "current-speed", 19200 },
				}
			})
		}
	}
}
